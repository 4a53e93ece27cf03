// Package race measures the sim command as a whole process: against Verilator
// and GHDL, on several cores, and over enough samples to see a normal's tails.
// It holds only benchmarks and tests.
package race

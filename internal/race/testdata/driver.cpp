// Writes as many results of the Verilated design as its first argument says,
// each of as many bytes as its second, as samplec sim --format raw does.
#include <cstdio>
#include <cstdlib>

#include "Vdut.h"

static void edge(Vdut &dut) {
  dut.clk = 0;
  dut.eval();
  dut.clk = 1;
  dut.eval();
}

int main(int, char **argv) {
  static char buffer[1 << 16];
  setvbuf(stdout, buffer, _IOFBF, sizeof buffer);
  const size_t bytes = atol(argv[2]);
  Vdut dut;
  dut.result_tready = 1;
  dut.rst = 1;
  edge(dut);
  dut.rst = 0;
  for (long left = atol(argv[1]); left > 0; edge(dut)) {
    if (dut.result_tvalid) {
      fwrite_unlocked(&dut.result_tdata, bytes, 1, stdout);
      left--;
    }
  }
}

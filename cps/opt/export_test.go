package opt

import "samplec/cps"

// Shrink applies only the rewrites that make p smaller, and counts them.
func Shrink(p *cps.Program) int { return newOptimizer(p, Options{}).rewrites }

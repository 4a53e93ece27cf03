fun main() {
  %1 = exec param.0()
  x = #0 %1
  fault overflow
  huge = 32767.99998474121 : Q16.16
  %2 = mul.Q16.16(x, x)
  %3 = exec sample()
  %4 = 9 : Q16.16
  finish(%4, huge, x)
}

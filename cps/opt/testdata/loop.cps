fun main() {
  %1 = exec param.0()
  p = #0 %1
  %2 = 1
  until(%2)
rec until(n):
  u = exec sample()
  %3 = lt.Q16.16(u, p)
  if %3 then @1 else @2
@1():
  until.2(n)
rec until.2(n.2):
  u.2 = exec sample()
  %4 = gt.Q16.16(u.2, p)
  if %4 then @3 else @4
@3():
  finish(n.2)
@4():
  %5 = 1
  %6 = add.int(n.2, %5)
  until.2(%6)
@2():
  %7 = 1
  %8 = add.int(n, %7)
  until(%8)
}

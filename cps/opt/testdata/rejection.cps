fun main() {
  rejection()
rec rejection():
  x = exec sample()
  %1 = 0.75 : Q16.16
  c = lt.Q16.16(x, %1)
  if c then @1 else rejection
@1():
  y = exec sample()
  %2 = lt.Q16.16(x, y)
  if %2 then @2 else rejection
@2():
  %3 = 0.875 : Q16.16
  c.2 = lt.Q16.16(y, %3)
  if c.2 then @3 else rejection
@3():
  finish(x)
}

fun main() {
  fun rec main.2(p) {
    q = mul.Q16.16(p, p)
    u = exec sample()
    a = mul.Q16.16(u, q)
    %1 = lt.Q16.16(a, q)
    if %1 then @1 else @2
  @1():
    %2 = exec sample()
    @3(%2)
  @2():
    @3(a)
  @3(b):
    fun %3() {
      return(b)
    }
    call twice(%3) -> return, raise
  }
  fun rec twice(d) {
    call d() -> @4, raise
  @4(x):
    call d() -> @5, raise
  @5(y):
    %4 = add.Q16.16(x, y)
    return(%4)
  }
  %5 = exec param.0()
  p.2 = #0 %5
  call main.2(p.2) -> @6
@6(%6):
  finish(%6)
}

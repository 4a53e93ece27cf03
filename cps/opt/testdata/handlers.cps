fun main() {
  fun rec depth(n) {
    %1 = 0
    %2 = eq.int(n, %1)
    if %2 then @1 else @2
  @1():
    %3 = 0
    return(%3)
  @2():
    %4 = 1
    %5 = sub.int(n, %4)
    call depth(%5) -> @3
  @3(d):
    %6 = 2
    %7 = add.int(d, %6)
    return(%7)
  }
  fun rec walk(n.2) {
    %8 = 9
    %9 = gt.int(n.2, %8)
    if %9 then @4 else @5
  @4():
    %10 = 0
    %11 = Deep(n.2)
    %12 = (%10, %11)
    raise(%12)
  @5():
    stop = exec bits.1()
    %13 = 1
    %14 = eq.int(stop, %13)
    if %14 then @6 else @7
  @6():
    %15 = 0
    return(%15)
  @7():
    %16 = 1
    %17 = add.int(n.2, %16)
    call walk(%17) -> @8, raise
  @8(rest):
    %18 = 1
    %19 = add.int(rest, %18)
    return(%19)
  }
  %20 = exec param.0()
  n.3 = #0 %20
  call walk(n.3) -> @9, @10
@9(k):
  call depth(k) -> @11
@10(%21):
  %22 = #1 %21
  case %22 | Deep -> @11
@11(%23):
  finish(%23)
}

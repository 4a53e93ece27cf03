fun main() {
  fun rec main.2(n) {
    call even(n) -> return, @1
  @1(%1):
    %2 = #1 %1
    case %2 | Odd -> @2 | _ -> @3
  @2(m):
    return(m)
  @3():
    raise(%1)
  }
  fun rec even(n.2) {
    %3 = 2
    %4 = rem.int(n.2, %3)
    %5 = 0
    %6 = eq.int(%4, %5)
    if %6 then @4 else @5
  @4():
    call half(n.2) -> return
  @5():
    %7 = 0
    %8 = Odd(n.2)
    %9 = (%7, %8)
    raise(%9)
  }
  fun rec half(n.3) {
    %10 = 2
    %11 = div.int(n.3, %10)
    return(%11)
  }
  %12 = exec param.0()
  n.4 = #0 %12
  call main.2(n.4) -> @6, @7
@7(%13):
  %14 = #1 %13
  case %14 | Reject -> @8 | _ -> @9
@8():
  retry()
@9():
  halt.exception()
@6(%15):
  finish(%15)
}

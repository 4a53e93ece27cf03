-- The requests that a C program sends to a bus master, one a line: kind, address, high half, low half, strobes.
-- The reply is the two halves of what was read, and the interrupt.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;

package requests is
  constant MAGIC : std_logic_vector(31 downto 0) := x"534D5001";
  type kind_type is (load, store, idle);
  type request_type is record
    kind    : kind_type;
    address : natural;  -- for idle, the cycles
    data    : std_logic_vector(31 downto 0);
    strobes : std_logic_vector(3 downto 0);
  end record;
  procedure receive(request : out request_type);
  procedure reply(data : std_logic_vector(31 downto 0); irq : std_logic);
  procedure roll(dice : inout natural; sides : positive; value : out natural);
  procedure tick(signal clk : out std_logic);
end package;

package body requests is
  procedure receive(request : out request_type) is
    variable row : line;
    variable kind, high, low, strobes : natural;
  begin
    readline(input, row);
    read(row, kind);
    read(row, request.address);
    read(row, high);
    read(row, low);
    read(row, strobes);
    request.kind := kind_type'val(kind);
    request.data := std_logic_vector(to_unsigned(high, 16) & to_unsigned(low, 16));
    request.strobes := std_logic_vector(to_unsigned(strobes, 4));
  end procedure;

  procedure reply(data : std_logic_vector(31 downto 0); irq : std_logic) is
    variable row : line;
  begin
    assert not is_x(data & irq) report "a metavalue came out" severity failure;
    write(row, integer'image(to_integer(unsigned(data(31 downto 16)))) & " "
      & integer'image(to_integer(unsigned(data(15 downto 0)))) & " " & integer'image(boolean'pos(irq = '1')));
    writeline(output, row);
  end procedure;

  procedure roll(dice : inout natural; sides : positive; value : out natural) is
  begin
    dice := (dice * 75 + 74) mod 65537;
    value := dice / 16 mod sides;
  end procedure;

  procedure tick(signal clk : out std_logic) is
  begin
    wait for 1 ns;
    clk <= '1';
    wait for 1 ns;
    clk <= '0';
  end procedure;
end package body;

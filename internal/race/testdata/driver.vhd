-- Resets the design, clocks it for CYCLES cycles, and ends.
library ieee;
use ieee.std_logic_1164.all;

entity driver is
  generic (CYCLES : positive);
end entity;

architecture clocking of driver is
  signal clk : std_logic := '0';
  signal rst : std_logic := '1';
begin
  design : entity work.dut
    port map (clk => clk, rst => rst, result_tready => '1',
              result_tvalid => open, result_tdata => open, fault => open);

  process
  begin
    for cycle in 0 to CYCLES loop
      wait for 5 ns;
      clk <= '1';
      wait for 5 ns;
      clk <= '0';
      rst <= '0';
    end loop;
    wait;
  end process;
end architecture;

-- A Wishbone master that pauses at random or not at all, now and then gives up
-- a read of MAGIC part way, and checks the slave's side of the protocol.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;
use work.requests.all;

entity master is
  generic (ADDRESS_BITS, DEPTH_LOG2 : positive);
end entity;

architecture test of master is
  signal clk, irq, cyc, stb, we, ack : std_logic := '0';
  signal rst : std_logic := '1';
  signal adr : std_logic_vector(ADDRESS_BITS - 1 downto 2);
  signal written, fetched : std_logic_vector(31 downto 0);
  signal sel : std_logic_vector(3 downto 0);
begin
  slave : entity work.dut_wishbone generic map (FIFO_DEPTH_LOG2 => DEPTH_LOG2) port map (
    wb_clk_i => clk, wb_rst_i => rst, wb_cyc_i => cyc, wb_stb_i => stb, wb_we_i => we, wb_adr_i => adr, wb_sel_i => sel,
    wb_dat_i => written, wb_dat_o => fetched, wb_ack_o => ack, irq => irq);

  process
    variable request : request_type;
    variable dice, face, choice : natural := 1;
    variable got : std_logic_vector(31 downto 0) := (others => '0');
    variable answered : boolean;

    -- One of cyc and stb may stay high.
    procedure pause(cycles : natural) is
    begin
      for i in 1 to cycles loop
        roll(dice, 3, face);
        cyc <= to_unsigned(face, 2)(0);
        stb <= to_unsigned(face, 2)(1);
        adr <= (others => 'X');
        written <= (others => 'X');
        wait for 1 ns;
        assert ack = '0' report "a stray ack" severity failure;
        tick(clk);
      end loop;
    end procedure;

    procedure ask(address : natural; writes : boolean; patience : positive) is
    begin
      cyc <= '1';
      stb <= '1';
      we <= to_unsigned(boolean'pos(writes), 1)(0);
      adr <= std_logic_vector(to_unsigned(address / 4, adr'length));
      sel <= request.strobes;
      written <= request.data;
      for i in 1 to patience loop
        wait for 1 ns;
        answered := ack = '1';
        got := fetched;
        tick(clk);
        exit when answered;
      end loop;
    end procedure;
  begin
    tick(clk);
    rst <= '0';
    while not endfile(input) loop
      receive(request);
      if request.kind = idle then
        pause(request.address);
      else
        roll(dice, 8, choice);
        if choice >= 6 then
          ask(0, false, choice - 5);
          pause(1);
        elsif choice >= 3 then
          pause(choice - 2);
        end if;
        ask(request.address, request.kind = store, 100);
        assert answered report "the bus hangs" severity failure;
      end if;
      reply(got, irq);
    end loop;
    wait;
  end process;
end architecture;

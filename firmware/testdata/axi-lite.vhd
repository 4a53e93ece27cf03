-- An AXI4-Lite master that delays each of the five channels at random, reads MAGIC
-- beside half of its writes, and checks the slave's side of the protocol.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;
use work.requests.all;

entity master is
  generic (ADDRESS_BITS, DEPTH_LOG2 : positive);
end entity;

architecture test of master is
  signal clk, resetn, irq, awvalid, awready, wvalid, wready, bvalid, bready, arvalid, arready, rvalid, rready : std_logic := '0';
  signal awaddr, araddr : std_logic_vector(ADDRESS_BITS - 1 downto 0);
  signal wdata, rdata : std_logic_vector(31 downto 0);
  signal wstrb : std_logic_vector(3 downto 0);
  signal bresp, rresp : std_logic_vector(1 downto 0);
begin
  slave : entity work.dut_axi_lite generic map (FIFO_DEPTH_LOG2 => DEPTH_LOG2) port map (
    aclk => clk, aresetn => resetn, irq => irq,
    s_axi_awaddr => awaddr, s_axi_awvalid => awvalid, s_axi_awready => awready,
    s_axi_wdata => wdata, s_axi_wstrb => wstrb, s_axi_wvalid => wvalid, s_axi_wready => wready,
    s_axi_bresp => bresp, s_axi_bvalid => bvalid, s_axi_bready => bready,
    s_axi_araddr => araddr, s_axi_arvalid => arvalid, s_axi_arready => arready,
    s_axi_rdata => rdata, s_axi_rresp => rresp, s_axi_rvalid => rvalid, s_axi_rready => rready);

  process
    variable request : request_type;
    variable dice, face, cycles : natural := 1;
    variable aw, w, b, ar, r, b_seen, r_seen : boolean;  -- the first five: still to come
    variable got, read_from : std_logic_vector(31 downto 0);

    -- What goes with a valid is unknown until then.
    procedure offer(signal valid : inout std_logic; signal payload : out std_logic_vector; value : std_logic_vector; due : boolean) is
    begin
      roll(dice, 3, face);
      if due and (valid = '1' or face = 0) then
        valid <= '1';
        payload <= value(payload'range);
      else
        valid <= '0';
        payload <= (payload'range => 'X');
      end if;
    end procedure;

    procedure toss(signal ready : out std_logic) is
    begin
      roll(dice, 2, face);
      ready <= to_unsigned(face, 1)(0);
    end procedure;
  begin
    tick(clk);
    resetn <= '1';
    while not endfile(input) loop
      receive(request);
      roll(dice, 2, face);
      aw := request.kind = store;
      ar := request.kind = load or (aw and face = 0);
      w := aw; b := aw; r := ar; b_seen := false; r_seen := false;
      got := (others => '0');
      read_from := std_logic_vector(to_unsigned(request.address * boolean'pos(not aw), 32));
      cycles := 0;
      while b or r or (request.kind = idle and cycles < request.address) loop
        offer(awvalid, awaddr, std_logic_vector(to_unsigned(request.address, 32)), aw);
        offer(wvalid, wdata, request.data, w);
        offer(arvalid, araddr, read_from, ar);
        toss(bready);
        toss(rready);
        wait for 1 ns;
        wstrb <= request.strobes xor (wstrb'range => not wvalid);
        assert bvalid = '0' or (b and not aw and not w and bresp = "00") report "a stray write response" severity failure;
        assert rvalid = '0' or (r and not ar and rresp = "00") report "a stray read response" severity failure;
        assert not (b and b_seen) or bvalid = '1' report "bvalid fell" severity failure;
        assert not (r and r_seen) or (rvalid = '1' and rdata = got) report "the read data did not hold" severity failure;
        assert cycles < 100 or request.kind = idle report "the bus hangs" severity failure;
        b_seen := bvalid = '1';
        r_seen := rvalid = '1';
        if r_seen then
          got := rdata;
          assert request.kind = load or got = MAGIC report "a read beside a write went wrong" severity failure;
        end if;
        aw := aw and (awvalid and awready) = '0';
        w := w and (wvalid and wready) = '0';
        ar := ar and (arvalid and arready) = '0';
        b := b and (bvalid and bready) = '0';
        r := r and (rvalid and rready) = '0';
        tick(clk);
        cycles := cycles + 1;
      end loop;
      reply(got, irq);
    end loop;
    wait;
  end process;
end architecture;

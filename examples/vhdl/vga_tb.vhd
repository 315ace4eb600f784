-- A clock and a reset: all that a test bench needs when videodac checks its dump.
library ieee;
use ieee.std_logic_1164.all;

entity vga_tb is
end entity;

architecture sim of vga_tb is
    signal clk, rst_n               : std_logic := '0';
    signal dac_clk, blank_n, sync_n : std_logic;
    signal red, green, blue         : std_logic_vector(9 downto 0);
begin
    clk   <= not clk after 19.861 ns;  -- 25.175 MHz
    rst_n <= '1' after 200 ns;

    dut : entity work.vga_driver
        port map (
            clk => clk, rst_n => rst_n, dac_clk => dac_clk,
            red => red, green => green, blue => blue, blank_n => blank_n, sync_n => sync_n
        );
end architecture;

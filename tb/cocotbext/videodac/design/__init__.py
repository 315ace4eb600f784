"""Running a user's Verilog: from a bench file's [design] to the stream that the checker reads."""

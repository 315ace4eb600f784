"""What the data sheets specify beyond ideal steps: edges, droop, tolerances and limits."""

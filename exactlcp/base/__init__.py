"""What every layer needs: errors, limits, rationals, clocks, atomic files and display."""

"""The plots of report.html, drawn by matplotlib as SVG."""

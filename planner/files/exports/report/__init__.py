"""The report that an office hands on: one HTML file, which works offline and on paper."""

"""The portable workbook: six of our functions as named LAMBDAs, which need no add-in."""

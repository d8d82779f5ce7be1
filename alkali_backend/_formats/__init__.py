"""How text and workbooks hold cells and numbers. Nothing here knows what a column means."""

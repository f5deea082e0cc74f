"""Facts that one or several columns of a row make up, such as a size or an address."""

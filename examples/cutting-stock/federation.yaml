# Three suppliers stock bars of different lengths, and fill one order for cut pieces between them.
# The models are integer. This is the problem of El Tonbari and Ahmed, section 5.2, with numbers of our own.
version: 1
name: cutting-stock
objective: minimize
members:
  - { name: short }
  - { name: medium }
  - { name: long }
shared:
  - { name: pieces_45, min: 10 }
  - { name: pieces_36, min: 10 }
  - { name: pieces_31, min: 3 }
  - { name: pieces_22, min: 4 }
  - { name: pieces_14, min: 9 }

\ 6 bars of 80 cm. cut_45_b1 is how many 45 cm pieces come from the first bar.
Minimize
 cost: 41 used_b1 + 41 used_b2 + 41 used_b3 + 41 used_b4 + 41 used_b5 + 41 used_b6
Subject To
 pieces_45: cut_45_b1 + cut_45_b2 + cut_45_b3 + cut_45_b4 + cut_45_b5 + cut_45_b6 >= 0
 pieces_36: cut_36_b1 + cut_36_b2 + cut_36_b3 + cut_36_b4 + cut_36_b5 + cut_36_b6 >= 0
 pieces_31: cut_31_b1 + cut_31_b2 + cut_31_b3 + cut_31_b4 + cut_31_b5 + cut_31_b6 >= 0
 pieces_22: cut_22_b1 + cut_22_b2 + cut_22_b3 + cut_22_b4 + cut_22_b5 + cut_22_b6 >= 0
 pieces_14: cut_14_b1 + cut_14_b2 + cut_14_b3 + cut_14_b4 + cut_14_b5 + cut_14_b6 >= 0
 length_b1: 45 cut_45_b1 + 36 cut_36_b1 + 31 cut_31_b1 + 22 cut_22_b1 + 14 cut_14_b1 - 80 used_b1 <= 0
 length_b2: 45 cut_45_b2 + 36 cut_36_b2 + 31 cut_31_b2 + 22 cut_22_b2 + 14 cut_14_b2 - 80 used_b2 <= 0
 length_b3: 45 cut_45_b3 + 36 cut_36_b3 + 31 cut_31_b3 + 22 cut_22_b3 + 14 cut_14_b3 - 80 used_b3 <= 0
 length_b4: 45 cut_45_b4 + 36 cut_36_b4 + 31 cut_31_b4 + 22 cut_22_b4 + 14 cut_14_b4 - 80 used_b4 <= 0
 length_b5: 45 cut_45_b5 + 36 cut_36_b5 + 31 cut_31_b5 + 22 cut_22_b5 + 14 cut_14_b5 - 80 used_b5 <= 0
 length_b6: 45 cut_45_b6 + 36 cut_36_b6 + 31 cut_31_b6 + 22 cut_22_b6 + 14 cut_14_b6 - 80 used_b6 <= 0
 \ Bars are alike, so they are used in order.
 order_b2: used_b2 - used_b1 <= 0
 order_b3: used_b3 - used_b2 <= 0
 order_b4: used_b4 - used_b3 <= 0
 order_b5: used_b5 - used_b4 <= 0
 order_b6: used_b6 - used_b5 <= 0
Generals
 cut_45_b1 cut_36_b1 cut_31_b1 cut_22_b1 cut_14_b1
 cut_45_b2 cut_36_b2 cut_31_b2 cut_22_b2 cut_14_b2
 cut_45_b3 cut_36_b3 cut_31_b3 cut_22_b3 cut_14_b3
 cut_45_b4 cut_36_b4 cut_31_b4 cut_22_b4 cut_14_b4
 cut_45_b5 cut_36_b5 cut_31_b5 cut_22_b5 cut_14_b5
 cut_45_b6 cut_36_b6 cut_31_b6 cut_22_b6 cut_14_b6
Binaries
 used_b1 used_b2 used_b3 used_b4 used_b5 used_b6
End

\ A reservoir, with a day's water to spend and a river that must keep flowing.
Maximize
 margin: 138 export_night + 288 export_morning + 198 export_noon + 528 export_evening
Subject To
 line_night: export_night <= 0
 line_morning: export_morning <= 0
 line_noon: export_noon <= 0
 line_evening: export_evening <= 0
 water: 6 export_night + 6 export_morning + 6 export_noon + 6 export_evening <= 1260
Bounds
 5 <= export_night <= 110
 5 <= export_morning <= 110
 5 <= export_noon <= 110
 5 <= export_evening <= 110
End

\ A wind farm. What it cannot export is lost.
Maximize
 margin: 156 export_night + 306 export_morning + 216 export_noon + 546 export_evening
Subject To
 line_night: export_night <= 0
 line_morning: export_morning <= 0
 line_noon: export_noon <= 0
 line_evening: export_evening <= 0
Bounds
 export_night <= 130
 export_morning <= 70
 export_noon <= 35
 export_evening <= 45
End

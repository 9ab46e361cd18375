\ A solar park with a battery that gives back 90% of what it takes.
Maximize
 margin: 174 export_night + 324 export_morning + 234 export_noon + 564 export_evening
   - 48 discharge_evening
Subject To
 line_night: export_night <= 0
 line_morning: export_morning <= 0
 line_noon: export_noon <= 0
 line_evening: export_evening <= 0
 sun_night: export_night <= 0
 sun_morning: export_morning + charge_morning <= 45
 sun_noon: export_noon + charge_noon <= 160
 sun_evening: export_evening - discharge_evening <= 5
 battery: discharge_evening - 0.9 charge_morning - 0.9 charge_noon <= 0
Bounds
 discharge_evening <= 30
End

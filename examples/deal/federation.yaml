# A mill sells steel sheet to a press and tube to a bicycle maker, which also buys the press's parts.
# All three book the same trucks. The prices are in each company's contracts.csv.
version: 1
name: deal
objective: minimize
currency: EUR
members:
  - { name: mill }
  - { name: press }
  - { name: bikes }
  - { name: hub, neutral: true }
sets:
  week: { from: 1, to: 4 }
shared:
  - { name: "sheet_w{week}", equals: 0, users: [mill, press], unit: t }
  - { name: "tube_w{week}", equals: 0, users: [mill, bikes], unit: t }
  - { name: "parts_w{week}", equals: 0, users: [press, bikes], unit: crate }
  - {
      name: truck_hours,
      max: 270,
      users: [mill, press, bikes],
      unit: h,
      entitlements: { mill: 90, press: 90, bikes: 90 },
    }
# Today the bicycle maker orders first, then the press, and the mill makes what they ask for.
deal: { order: [bikes, press, mill], shares: equal }

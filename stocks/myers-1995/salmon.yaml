# Myers, Mertz and Fowlow 1995. The biological limits of overexploitation.
# NAFO SCR Doc. 95/56, Table 2, in its order.
---
name: Pink salmon, Prince William Sound, Alaska
species: Oncorhynchus gorbuscha
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 5.2, median: 5.6}
---
name: Pink salmon, Brown's Peak Creek, Lower Cook Inlet, Alaska
species: Oncorhynchus gorbuscha
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 5.2, median: 3.3}
---
name: Pink salmon, Bruin Bay, Lower Cook Inlet, Alaska
species: Oncorhynchus gorbuscha
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 8.9, median: 5.3}
---
name: Pink salmon, Central Alaska
species: Oncorhynchus gorbuscha
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 5.2, median: 3.0}
---
name: Pink salmon, Central B.C., Canada
species: Oncorhynchus gorbuscha
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 7.7, median: 4.7}
---
name: Pink salmon, Desire Lake, Lower Cook Inlet, Alaska
species: Oncorhynchus gorbuscha
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 16.3, median: 4.4}
---
name: Pink salmon, Fraser River, B.C., Canada
species: Oncorhynchus gorbuscha
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 9.8, median: 9.3}
---
name: Pink salmon, Humpy Creek, Lower Cook Inlet, Alaska
species: Oncorhynchus gorbuscha
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 6.2, median: 4.9}
---
name: Pink salmon, Island Creek, Lower Cook Inlet, Alaska
species: Oncorhynchus gorbuscha
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 51.6, median: 15.9}
---
name: Pink salmon, James Lagoon, Lower Cook Inlet, Alaska
species: Oncorhynchus gorbuscha
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 9.6, median: 3.6}
---
name: Pink salmon, Kodiak Area, Alaska
species: Oncorhynchus gorbuscha
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 10.1, median: 6.1}
---
name: Pink salmon, Northern section of Southeastern Alaska
species: Oncorhynchus gorbuscha
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 4.3, median: 3.0}
---
name: Pink salmon, Port Chatham, Lower Cook Inlet, Alaska
species: Oncorhynchus gorbuscha
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 4.7, median: 4.2}
---
name: Pink salmon, Port Dick, Lower Cook Inlet, Alaska
species: Oncorhynchus gorbuscha
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 9.5, median: 6.3}
---
name: Pink salmon, Port Graham, Lower Cook Inlet, Alaska
species: Oncorhynchus gorbuscha
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 5.5, median: 3.6}
---
name: Pink salmon, Rocky River, Lower Cook Inlet, Alaska
species: Oncorhynchus gorbuscha
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 3.1, median: 1.8}
---
name: Pink salmon, Seldovia, Lower Cook Inlet, Alaska
species: Oncorhynchus gorbuscha
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 4.5, median: 2.6}
---
name: Pink salmon, Southern section of Southeastern Alaska
species: Oncorhynchus gorbuscha
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 4.6, median: 3.0}
---
name: Pink salmon, Sunday Creek, Lower Cook Inlet, Alaska
species: Oncorhynchus gorbuscha
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 9.2, median: 2.0}
---
name: Pink salmon, Windy Left, Lower Cook Inlet, Alaska
species: Oncorhynchus gorbuscha
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 3.9, median: 1.8}
---
name: Pink salmon, Windy Right, Lower Cook Inlet, Alaska
species: Oncorhynchus gorbuscha
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 2.7, median: 1.8}
---
name: Chum salmon, Central Alaska
species: Oncorhynchus keta
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 8.0, median: 5.0}
---
name: Chum salmon, Central Coast, B.C., Canada
species: Oncorhynchus keta
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 4.0, median: 3.3}
---
name: Chum salmon, Fraser River, B.C., Canada
species: Oncorhynchus keta
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 2.2, median: 1.7}
---
name: Chum salmon, Johnstone Strait
species: Oncorhynchus keta
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 2.2, median: 2.3}
---
name: Chum salmon, North Coast, B.C., Canada
species: Oncorhynchus keta
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 10.6, median: 7.3}
---
name: Chum salmon, Queen Charlotte Islands, B.C., Canada
species: Oncorhynchus keta
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 3.9, median: 1.9}
---
name: Chum salmon, West Coast Vancouver Island, B.C., Canada
species: Oncorhynchus keta
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 2.9, median: 1.6}
---
name: Sockeye salmon, Adams Complex, B.C., Canada
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 9.3, median: 14.2}
---
name: Sockeye salmon, Birkenhead River, B.C., Canada
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 11.2, median: 9.1}
---
name: Sockeye salmon, Black Lake, Alaska
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 6.0, median: 4.7}
---
name: Sockeye salmon, Branch River, Alaska
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 3.3, median: 2.9}
---
name: Sockeye salmon, Bristol Bay, Alaska
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 2.8, median: 4.2}
---
name: Sockeye salmon, Chignik Lake, Alaska
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 5.0, median: 2.7}
---
name: Sockeye salmon, Chilko River, B.C., Canada
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 8.8, median: 4.4}
---
name: Sockeye salmon, Columbia River, Washington
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 16.8, median: 11.3}
---
name: Sockeye salmon, Egegik, Alaska
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 2.7, median: 2.6}
---
name: Sockeye salmon, Egegik River, Alaska
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 4.9, median: 5.4}
---
name: Sockeye salmon, Horsefly River, B.C., Canada
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 10.3, median: 9.9}
---
name: Sockeye salmon, Igushik River, Alaska
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 10.1, median: 8.1}
---
name: Sockeye salmon, Karluk River, Alaska
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 4.6, median: 5.2}
---
name: Sockeye salmon, Kvichak River, Alaska
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 2.6, median: 2.5}
---
name: Sockeye salmon, Naknek-Kvichak, Alaska
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 6.0, median: 5.5}
---
name: Sockeye salmon, Naknek River, Alaska
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 6.9, median: 4.9}
---
name: Sockeye salmon, Nushagak, Alaska
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 6.4, median: 5.3}
---
name: Sockeye salmon, Nuyakuk River, Alaska
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 4.9, median: 3.8}
---
name: Sockeye salmon, Rivers Inlet, B.C., Canada
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 6.7, median: 6.5}
---
name: Sockeye salmon, Skeena River, B.C., Canada
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 4.2, median: 3.6}
---
name: Sockeye salmon, Skeena River, B.C., Canada (second series)
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 3.8, median: 3.4}
---
name: Sockeye salmon, Stellako River, B.C., Canada
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 8.3, median: 8.2}
---
name: Sockeye salmon, Early Stuart Complex, B.C., Canada
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 7.1, median: 8.6}
---
name: Sockeye salmon, Togiak River, Alaska
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 4.7, median: 4.3}
---
name: Sockeye salmon, Ugashik, Alaska
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 4.9, median: 4.0}
---
name: Sockeye salmon, Ugashik River, Alaska
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 2.5, median: 2.2}
---
name: Sockeye salmon, Wood River, Alaska
species: Oncorhynchus nerka
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 4.1, median: 3.0}
---
name: Chinook salmon, Wild Canadian Coastwide
species: Oncorhynchus tshawytscha
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 2
life_history:
  semelparous: true
  slope: {ricker: 20.4, median: 8.4}

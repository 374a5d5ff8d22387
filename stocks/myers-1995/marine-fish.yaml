# Myers, Mertz and Fowlow 1995. The biological limits of overexploitation.
# NAFO SCR Doc. 95/56, Table 1, in its order. The number after each name is the paper's own id.
---
name: Herring, Baltic areas 22 and 24 (40)
species: Clupea harengus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 2.5
  age_at_recruitment: 1.0
  natural_mortality: 0.3
  slope: {ricker: 42.5, median: 11.7}
  max_f_observed: 1.0
---
name: Herring, NAFO 4-5 (41)
species: Clupea harengus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.5
  age_at_recruitment: 1.0
  natural_mortality: 0.2
  slope: {ricker: 27.7, median: 34.0}
  max_f_observed: 1.5
---
name: Herring, Central Coast B.C. (42)
species: Clupea harengus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 4.0
  age_at_recruitment: 2.0
  natural_mortality: 0.4
  slope: {ricker: 14.3, median: 9.5}
---
name: Herring, Gulf of Finland (43)
species: Clupea harengus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 2.0
  age_at_recruitment: 1.0
  natural_mortality: 0.2
  slope: {ricker: 27.7, median: 6.2}
  max_f_observed: 0.5
---
name: Herring, Gulf of Maine (44)
species: Clupea harengus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.5
  age_at_recruitment: 1.0
  natural_mortality: 0.2
  slope: {ricker: 42.1, median: 16.9}
  max_f_observed: 1.6
---
name: Herring, Gulf of Riga (45)
species: Clupea harengus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 2.0
  age_at_recruitment: 1.0
  natural_mortality: 0.2
  slope: {ricker: 9.9, median: 3.9}
  max_f_observed: 1.1
---
name: Herring, Iceland (Spring spawners) (46)
species: Clupea harengus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 4.0
  age_at_recruitment: 1.0
  natural_mortality: 0.1
  slope: {ricker: 4.3, median: 1.2}
  max_f_observed: 1.9
---
name: Herring, Iceland (Summer spawners) (47)
species: Clupea harengus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.5
  age_at_recruitment: 2.0
  natural_mortality: 0.1
  slope: {ricker: 8.6, median: 10.2}
  max_f_observed: 1.5
---
name: Herring, Norway (Spring spawners) (48)
species: Clupea harengus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 4.5
  age_at_recruitment: 3.0
  natural_mortality: 0.1
  slope: {ricker: 9.0, median: 10.1}
  max_f_observed: 1.7
---
name: Herring, North Strait of Georgia (49)
species: Clupea harengus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 4.0
  age_at_recruitment: 3.0
  natural_mortality: 0.7
  slope: {ricker: 9.4, median: 7.2}
---
name: Herring, North West Coast Vancouver Island (50)
species: Clupea harengus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 4.0
  age_at_recruitment: 3.0
  natural_mortality: 0.7
  slope: {ricker: 7.4, median: 7.3}
---
name: Herring, Prince Rupert District (51)
species: Clupea harengus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 4.0
  age_at_recruitment: 3.0
  natural_mortality: 0.4
  slope: {ricker: 23.4, median: 16.6}
---
name: Herring, Queen Charlotte Islands (52)
species: Clupea harengus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 4.0
  age_at_recruitment: 3.0
  natural_mortality: 0.4
  slope: {ricker: 20.0, median: 9.1}
---
name: Herring, Southern Strait of Georgia (53)
species: Clupea harengus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 4.0
  age_at_recruitment: 3.0
  natural_mortality: 0.7
  slope: {ricker: 8.7, median: 4.8}
---
name: Herring, South West Coast Vancouver Island (54)
species: Clupea harengus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 4.0
  age_at_recruitment: 3.0
  natural_mortality: 0.3
  slope: {ricker: 22.0, median: 29.0}
---
name: Sardine, California (71)
species: Sardinops sagax
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 2.0
  age_at_recruitment: 1.5
  natural_mortality: 0.4
  slope: {ricker: 2.8, median: 1.8}
  max_f_observed: 2.4
---
name: Sprat, Baltic Areas 22-32 (82)
species: Sprattus sprattus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 2.0
  age_at_recruitment: 1.0
  natural_mortality: 0.3
  slope: {ricker: 47.6, median: 16.3}
  max_f_observed: 0.4
---
name: Sprat, Baltic Areas 26 and 28 (83)
species: Sprattus sprattus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 2.0
  age_at_recruitment: 1.0
  natural_mortality: 0.4
  slope: {ricker: 8.3, median: 7.9}
  max_f_observed: 0.8
---
name: Northern anchovy, California (1)
species: Engraulis mordax
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 2.0
  age_at_recruitment: 0.5
  natural_mortality: 0.6
  slope: {ricker: 4.4, median: 2.1}
---
name: Cod, NAFO 1 (6)
species: Gadus morhua
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 6.0
  age_at_recruitment: 3.0
  natural_mortality: 0.2
  slope: {ricker: 20.4, median: 12.6}
  max_f_observed: 1.0
---
name: Cod, NAFO 2J3KL (7)
species: Gadus morhua
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 7.0
  age_at_recruitment: 3.0
  natural_mortality: 0.2
  slope: {ricker: 11.4, median: 18.1}
  max_f_observed: 2.4
---
name: Cod, NAFO 3NO (8)
species: Gadus morhua
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 6.0
  age_at_recruitment: 3.0
  natural_mortality: 0.2
  slope: {ricker: 16.9, median: 16.8}
  max_f_observed: 1.1
---
name: Cod, NAFO 3Pn4RS (9)
species: Gadus morhua
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 7.0
  age_at_recruitment: 3.0
  natural_mortality: 0.2
  slope: {ricker: 14.5, median: 6.4}
  max_f_observed: 1.4
---
name: Cod, NAFO 3Ps (10)
species: Gadus morhua
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 6.0
  age_at_recruitment: 3.0
  natural_mortality: 0.2
  slope: {ricker: 22.9, median: 16.6}
  max_f_observed: 1.2
---
name: Cod, NAFO 4TVn (11)
species: Gadus morhua
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 7.0
  age_at_recruitment: 3.0
  natural_mortality: 0.2
  slope: {ricker: 9.3, median: 12.9}
  max_f_observed: 1.1
---
name: Cod, NAFO 4VsW (12)
species: Gadus morhua
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 6.0
  age_at_recruitment: 1.0
  natural_mortality: 0.2
  slope: {ricker: 48.7, median: 25.9}
  max_f_observed: 1.4
---
name: Cod, NAFO 4X (13)
species: Gadus morhua
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.5
  age_at_recruitment: 1.0
  natural_mortality: 0.2
  slope: {ricker: 12.4, median: 5.7}
  max_f_observed: 1.4
---
name: Cod, NAFO 5Y (14)
species: Gadus morhua
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 1.0
  natural_mortality: 0.2
  slope: {ricker: 101.9, median: 13.2}
  max_f_observed: 1.1
---
name: Cod, NAFO 5Z (15)
species: Gadus morhua
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 2.0
  age_at_recruitment: 1.0
  natural_mortality: 0.2
  slope: {ricker: 10.7, median: 5.8}
  max_f_observed: 0.8
---
name: Cod, Baltic Areas 22 and 24 (16)
species: Gadus morhua
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 1.0
  natural_mortality: 0.2
  slope: {ricker: 40.9, median: 21.4}
  max_f_observed: 1.7
---
name: Cod, Baltic Areas 25-32 (17)
species: Gadus morhua
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 2.0
  natural_mortality: 0.2
  slope: {ricker: 15.3, median: 14.8}
  max_f_observed: 1.4
---
name: Cod, Celtic Sea (18)
species: Gadus morhua
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 1.0
  natural_mortality: 0.2
  slope: {ricker: 25.5, median: 18.2}
  max_f_observed: 1.0
---
name: Cod, Faroe Plateau (19)
species: Gadus morhua
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 4.0
  age_at_recruitment: 2.0
  natural_mortality: 0.2
  slope: {ricker: 20.6, median: 11.8}
  max_f_observed: 0.8
---
name: Cod, Iceland (20)
species: Gadus morhua
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 7.0
  age_at_recruitment: 3.0
  natural_mortality: 0.2
  slope: {ricker: 21.6, median: 15.8}
  max_f_observed: 1.0
---
name: Cod, Irish Sea (21)
species: Gadus morhua
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 1.0
  natural_mortality: 0.2
  slope: {ricker: 114.7, median: 39.8}
  max_f_observed: 1.2
---
name: Cod, Kattegat (22)
species: Gadus morhua
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 1.0
  natural_mortality: 0.2
  slope: {ricker: 18.9, median: 15.9}
  max_f_observed: 1.4
---
name: Cod, North East Arctic (23)
species: Gadus morhua
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 8.0
  age_at_recruitment: 3.0
  natural_mortality: 0.2
  slope: {ricker: 51.3, median: 30.8}
  max_f_observed: 1.0
---
name: Cod, North East Arctic (24)
species: Gadus morhua
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 7.5
  age_at_recruitment: 3.0
  natural_mortality: 0.2
  slope: {ricker: 32.5, median: 22.9}
  max_f_observed: 1.0
---
name: Cod, North Sea (25)
species: Gadus morhua
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 4.0
  age_at_recruitment: 1.0
  natural_mortality: 0.2
  slope: {ricker: 44.7, median: 24.6}
  max_f_observed: 1.0
---
name: Cod, Skagerrak (26)
species: Gadus morhua
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 1.0
  natural_mortality: 0.2
  slope: {ricker: 55.4, median: 19.0}
  max_f_observed: 1.4
---
name: Cod, ICES VIIId (27)
species: Gadus morhua
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 1.0
  natural_mortality: 0.1
  slope: {ricker: 19.5, median: 7.6}
  max_f_observed: 2.8
---
name: Cod, ICES VIa (28)
species: Gadus morhua
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 2.5
  age_at_recruitment: 1.0
  natural_mortality: 0.2
  slope: {ricker: 31.5, median: 13.2}
  max_f_observed: 1.0
---
name: Haddock, NAFO 4TVW (32)
species: Melanogrammus aeglefinus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 4.5
  age_at_recruitment: 1.0
  natural_mortality: 0.2
  slope: {ricker: 16.5, median: 37.9}
---
name: Haddock, NAFO 5Z (33)
species: Melanogrammus aeglefinus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 2.0
  age_at_recruitment: 1.0
  natural_mortality: 0.2
  slope: {ricker: 7.7, median: 7.6}
  max_f_observed: 0.6
---
name: Haddock, Faroe Plateau (34)
species: Melanogrammus aeglefinus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.5
  age_at_recruitment: 2.0
  natural_mortality: 0.2
  slope: {ricker: 12.6, median: 3.5}
  max_f_observed: 1.0
---
name: Haddock, Iceland (35)
species: Melanogrammus aeglefinus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 5.5
  age_at_recruitment: 2.0
  natural_mortality: 0.2
  slope: {ricker: 15.1, median: 13.3}
  max_f_observed: 1.1
---
name: Haddock, North East Arctic (36)
species: Melanogrammus aeglefinus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 6.0
  age_at_recruitment: 3.0
  natural_mortality: 0.2
  slope: {ricker: 13.8, median: 12.8}
  max_f_observed: 0.9
---
name: Haddock, North Sea (37)
species: Melanogrammus aeglefinus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 2.5
  age_at_recruitment: 0.5
  natural_mortality: 0.2
  slope: {ricker: 29.2, median: 27.0}
  max_f_observed: 1.1
---
name: Haddock, ICES VIa (38)
species: Melanogrammus aeglefinus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 0.5
  natural_mortality: 0.2
  slope: {ricker: 18.7, median: 8.0}
  max_f_observed: 1.1
---
name: Whiting, Celtic Sea (84)
species: Merlangius merlangus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 2.0
  age_at_recruitment: 1.0
  natural_mortality: 0.2
  slope: {ricker: 34.1, median: 10.2}
  max_f_observed: 1.5
---
name: Whiting, Irish Sea (85)
species: Merlangius merlangus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 2.0
  age_at_recruitment: 0.5
  natural_mortality: 0.2
  slope: {ricker: 90.0, median: 33.6}
  max_f_observed: 1.6
---
name: Whiting, North Sea (86)
species: Merlangius merlangus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 2.0
  age_at_recruitment: 0.5
  natural_mortality: 0.2
  slope: {ricker: 7.6, median: 2.8}
  max_f_observed: 1.4
---
name: Whiting, ICES VIII d (87)
species: Merlangius merlangus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 1.0
  natural_mortality: 0.2
  slope: {ricker: 9.6, median: 6.4}
  max_f_observed: 1.4
---
name: Whiting, ICES VIa (88)
species: Merlangius merlangus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 2.0
  age_at_recruitment: 1.0
  natural_mortality: 0.2
  slope: {ricker: 11.7, median: 5.1}
  max_f_observed: 1.3
---
name: Blue whiting, Northern ICES (3)
species: Micromesistius poutassou
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 0.5
  natural_mortality: 0.2
  slope: {ricker: 11.7, median: 3.5}
  max_f_observed: 0.4
---
name: Blue whiting, Southern ICES (4)
species: Micromesistius poutassou
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 0.5
  natural_mortality: 0.2
  slope: {ricker: 12.9, median: 13.2}
  max_f_observed: 0.8
---
name: Pollock or saithe, Faroe (65)
species: Pollachius virens
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 5.0
  age_at_recruitment: 3.0
  natural_mortality: 0.2
  slope: {ricker: 33.4, median: 5.4}
  max_f_observed: 0.7
---
name: Pollock or saithe, Iceland (66)
species: Pollachius virens
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 5.0
  age_at_recruitment: 3.0
  natural_mortality: 0.2
  slope: {ricker: 23.1, median: 12.0}
  max_f_observed: 0.5
---
name: Pollock or saithe, North East Arctic (67)
species: Pollachius virens
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 6.0
  age_at_recruitment: 1.0
  natural_mortality: 0.2
  slope: {ricker: 25.4, median: 16.4}
  max_f_observed: 0.7
---
name: Pollock or saithe, North Sea (68)
species: Pollachius virens
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 4.5
  age_at_recruitment: 1.0
  natural_mortality: 0.2
  slope: {ricker: 17.0, median: 12.8}
  max_f_observed: 0.9
---
name: Pollock or saithe, ICES VI (69)
species: Pollachius virens
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 5.0
  age_at_recruitment: 1.0
  natural_mortality: 0.2
  slope: {ricker: 16.4, median: 5.7}
  max_f_observed: 0.7
---
name: Walleye pollock, E. Bering Sea (89)
species: Theragra chalcogramma
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 6.0
  age_at_recruitment: 3.0
  natural_mortality: 0.3
  slope: {ricker: 6.2, median: 2.9}
  max_f_observed: 0.5
---
name: Walleye pollock, Gulf of Alaska (90)
species: Theragra chalcogramma
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 5.0
  age_at_recruitment: 3.0
  natural_mortality: 0.3
  slope: {ricker: 6.7, median: 3.8}
---
name: Silver hake, NAFO 4VWX (72)
species: Merluccius bilinearis
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 1.0
  natural_mortality: 0.4
  slope: {ricker: 5.5, median: 2.8}
  max_f_observed: 1.2
---
name: Silver hake, NAFO 5Ze (73)
species: Merluccius bilinearis
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 2.0
  age_at_recruitment: 1.0
  natural_mortality: 0.4
  slope: {ricker: 2.1, median: 2.4}
  max_f_observed: 1.1
---
name: Silver hake, Mid Atlantic Bight (74)
species: Merluccius bilinearis
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 2.0
  age_at_recruitment: 1.0
  natural_mortality: 0.4
  slope: {ricker: 3.9, median: 3.1}
  max_f_observed: 1.6
---
name: S.A. Hake, South Africa 1.6 (70)
species: Merluccius capensis
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 1.0
  natural_mortality: 0.3
  slope: {ricker: 13.0, median: 9.6}
---
name: Hake, ICES VIII c and IX a (39)
species: Merluccius merluccius
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 4.0
  age_at_recruitment: 0.5
  natural_mortality: 0.2
  slope: {ricker: 8.1, median: 8.4}
  max_f_observed: 0.4
---
name: Pacific hake, W. US. + Canada (56)
species: Merluccius productus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 4.0
  age_at_recruitment: 2.0
  natural_mortality: 0.2
  slope: {ricker: 3.5, median: 0.5}
  max_f_observed: 0.6
---
name: Chub mackerel, Southern California (5)
species: Scomber japonicus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 2.0
  age_at_recruitment: 1.0
  natural_mortality: 0.5
  slope: {ricker: 6.2, median: 8.7}
---
name: Mackerel, NAFO 2 to 6 (55)
species: Scomber scombrus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 1.0
  natural_mortality: 0.2
  slope: {ricker: 76.8, median: 42.6}
  max_f_observed: 1.1
---
name: Atlantic bluefin tuna, West Atlantic (2)
species: Thunnus thynnus
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 8.0
  age_at_recruitment: 1.0
  natural_mortality: 0.1
  slope: {ricker: 6.2, median: 8.7}
  max_f_observed: 0.3
---
name: Plaice, ICES VIII d (57)
species: Pleuronectes platessa
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 1.0
  natural_mortality: 0.1
  slope: {ricker: 35.5, median: 14.9}
  max_f_observed: 0.6
---
name: Plaice, ICES VII e (58)
species: Pleuronectes platessa
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 1.0
  natural_mortality: 0.1
  slope: {ricker: 21.1, median: 10.6}
  max_f_observed: 0.8
---
name: Plaice, Celtic Sea (59)
species: Pleuronectes platessa
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 1.0
  natural_mortality: 0.1
  slope: {ricker: 34.3, median: 17.5}
  max_f_observed: 0.9
---
name: Plaice, ICES III a (60)
species: Pleuronectes platessa
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 2.0
  natural_mortality: 0.1
  slope: {ricker: 47.0, median: 10.4}
  max_f_observed: 1.1
---
name: Plaice, Irish Sea (61)
species: Pleuronectes platessa
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 1.0
  natural_mortality: 0.1
  slope: {ricker: 25.2, median: 15.3}
  max_f_observed: 0.9
---
name: Plaice, Kattegat (62)
species: Pleuronectes platessa
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 1.0
  natural_mortality: 0.1
  slope: {ricker: 12.7, median: 4.5}
  max_f_observed: 0.8
---
name: Plaice, North Sea (63)
species: Pleuronectes platessa
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 1.0
  natural_mortality: 0.1
  slope: {ricker: 31.9, median: 6.4}
  max_f_observed: 0.5
---
name: Plaice, Skagerrak (64)
species: Pleuronectes platessa
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 2.0
  natural_mortality: 0.1
  slope: {ricker: 22.6, median: 7.7}
  max_f_observed: 1.1
---
name: Greenland halibut, North East Arctic (29)
species: Reinhardtius hippoglossoides
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 9.0
  age_at_recruitment: 3.0
  natural_mortality: 0.1
  slope: {ricker: 7.1, median: 5.0}
  max_f_observed: 0.4
---
name: Greenland halibut, Northwest Atlantic (30)
species: Reinhardtius hippoglossoides
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 14.0
  age_at_recruitment: 5.0
  natural_mortality: 0.1
  slope: {ricker: 30.7, median: 11.2}
---
name: Greenland halibut, ICES V and XIV (31)
species: Reinhardtius hippoglossoides
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 10.5
  age_at_recruitment: 5.0
  natural_mortality: 0.1
  slope: {ricker: 42.8, median: 7.2}
  max_f_observed: 0.5
---
name: Sole, Celtic Sea (75)
species: Solea vulgaris
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 2.0
  natural_mortality: 0.1
  slope: {ricker: 83.5, median: 6.9}
  max_f_observed: 0.9
---
name: Sole, ICES III a (76)
species: Solea vulgaris
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 2.0
  natural_mortality: 0.1
  slope: {ricker: 20.7}
  max_f_observed: 0.5
---
name: Sole, Irish Sea (77)
species: Solea vulgaris
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 2.0
  natural_mortality: 0.1
  slope: {ricker: 73.1, median: 7.3}
  max_f_observed: 0.8
---
name: Sole, North Sea (78)
species: Solea vulgaris
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 1.0
  natural_mortality: 0.1
  slope: {ricker: 17.6, median: 11.1}
  max_f_observed: 0.5
---
name: Sole, Bay of Biscay (VIII) (79)
species: Solea vulgaris
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 0.5
  natural_mortality: 0.1
  slope: {ricker: 36.1, median: 12.6}
  max_f_observed: 0.5
---
name: Sole, ICES VIII d (80)
species: Solea vulgaris
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 1.0
  natural_mortality: 0.1
  slope: {ricker: 16.1, median: 5.1}
  max_f_observed: 0.6
---
name: Sole, ICES VII e (81)
species: Solea vulgaris
source: Myers, Mertz and Fowlow 1995, NAFO SCR Doc. 95/56, Table 1
life_history:
  age_at_maturity: 3.0
  age_at_recruitment: 1.0
  natural_mortality: 0.1
  slope: {ricker: 5.5, median: 3.6}
  max_f_observed: 0.5

# Clark 1991. Groundfish exploitation rates based on life history parameters.
# Can. J. Fish. Aquat. Sci. 48: 734-750. Model fish, each one change from typical.yaml.
---
name: Clark's groundfish, slow growth
source: Clark 1991, Figure 3
ages: {first: 1, last: 30, plus_group: true}
at_age:
  natural_mortality: 0.2
  stock_weight: {brody: {k: 0.1, age: 5, weight_at_age: 0.3, max_weight: 1}}
  maturity: {logistic: {a50: 5, slope: 1}}
  selectivity: {logistic: {a50: 5, slope: 1}}
  m_before_spawning: 0.5
  f_before_spawning: 0.5
---
name: Clark's groundfish, rapid growth
source: Clark 1991, Figure 4
ages: {first: 1, last: 30, plus_group: true}
at_age:
  natural_mortality: 0.2
  stock_weight: {brody: {k: 0.4, age: 5, weight_at_age: 0.3, max_weight: 1}}
  maturity: {logistic: {a50: 5, slope: 1}}
  selectivity: {logistic: {a50: 5, slope: 1}}
  m_before_spawning: 0.5
  f_before_spawning: 0.5
---
name: Clark's groundfish, delayed recruitment
source: Clark 1991, Figure 5
ages: {first: 1, last: 30, plus_group: true}
at_age:
  natural_mortality: 0.2
  stock_weight: {brody: {k: 0.2, age: 5, weight_at_age: 0.3, max_weight: 1}}
  maturity: {logistic: {a50: 5, slope: 1}}
  selectivity: {logistic: {a50: 7, slope: 1}}
  m_before_spawning: 0.5
  f_before_spawning: 0.5
---
name: Clark's groundfish, delayed maturity
source: Clark 1991, Figure 6
ages: {first: 1, last: 30, plus_group: true}
at_age:
  natural_mortality: 0.2
  stock_weight: {brody: {k: 0.2, age: 5, weight_at_age: 0.3, max_weight: 1}}
  maturity: {logistic: {a50: 7, slope: 1}}
  selectivity: {logistic: {a50: 5, slope: 1}}
  m_before_spawning: 0.5
  f_before_spawning: 0.5
---
name: Clark's groundfish, small size at entry
source: Clark 1991, Figure 7
ages: {first: 1, last: 30, plus_group: true}
at_age:
  natural_mortality: 0.2
  stock_weight: {brody: {k: 0.2, age: 5, weight_at_age: 0.1, max_weight: 1}}
  maturity: {logistic: {a50: 5, slope: 1}}
  selectivity: {logistic: {a50: 5, slope: 1}}
  m_before_spawning: 0.5
  f_before_spawning: 0.5
---
name: Clark's groundfish, low M
source: Clark 1991, Figure 8
ages: {first: 1, last: 30, plus_group: true}
at_age:
  natural_mortality: 0.1
  stock_weight: {brody: {k: 0.2, age: 5, weight_at_age: 0.3, max_weight: 1}}
  maturity: {logistic: {a50: 5, slope: 1}}
  selectivity: {logistic: {a50: 5, slope: 1}}
  m_before_spawning: 0.5
  f_before_spawning: 0.5
---
name: Clark's groundfish, high M
source: Clark 1991, Figure 9
ages: {first: 1, last: 30, plus_group: true}
at_age:
  natural_mortality: 0.4
  stock_weight: {brody: {k: 0.2, age: 5, weight_at_age: 0.3, max_weight: 1}}
  maturity: {logistic: {a50: 5, slope: 1}}
  selectivity: {logistic: {a50: 5, slope: 1}}
  m_before_spawning: 0.5
  f_before_spawning: 0.5

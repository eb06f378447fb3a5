# In Hayagriva's format, which Typst reads. CITATION.cff has the five papers too. A detail that we
# could not confirm is left out.
noise-paper:
  type: article
  title: Demographic noise in complex ecological communities
  author: ["Larroya, Ferran", "Galla, Tobias"]
  date: 2023
  page-range: "025012"
  serial-number: { doi: 10.1088/2632-072X/acd21b }
  parent: { type: periodical, title: "Journal of Physics: Complexity", volume: 4 }
similarity-paper:
  type: article
  title: How similar can co-occurring species be in the presence of competition and ecological drift?
  author: ["Capitán, José A.", "Cuenda, Sara", "Alonso, David"]
  date: 2015
  parent: { type: periodical, title: Journal of the Royal Society Interface }
cascade-paper:
  type: article
  title: Stochastic competitive exclusion leads to a cascade of species extinctions
  author: ["Capitán, José A.", "Cuenda, Sara", "Alonso, David"]
  date: 2017
  page-range: 137-151
  serial-number: { doi: 10.1016/j.jtbi.2017.02.007 }
  parent: { type: periodical, title: Journal of Theoretical Biology, volume: 419 }
assembly-paper:
  type: article
  title: "Species assembly in model ecosystems, {I}: Analysis of the population model and the invasion dynamics"
  author: ["Capitán, José A.", "Cuesta, José A."]
  date: 2011
  page-range: 330-343
  serial-number: { doi: 10.1016/j.jtbi.2010.09.032 }
  parent: { type: periodical, title: Journal of Theoretical Biology, volume: 269 }
assembly-part-two:
  type: article
  title: "Species assembly in model ecosystems, {II}: Results of the assembly process"
  author: ["Capitán, José A.", "Cuesta, José A.", "Bascompte, Jordi"]
  date: 2011
  page-range: 344-355
  serial-number: { doi: 10.1016/j.jtbi.2010.10.031 }
  parent: { type: periodical, title: Journal of Theoretical Biology, volume: 269 }
haegeman-loreau:
  type: article
  title: A mathematical synthesis of niche and neutral theories in community ecology
  author: ["Haegeman, Bart", "Loreau, Michel"]
  date: 2011
  page-range: 150-165
  serial-number: { doi: 10.1016/j.jtbi.2010.10.006 }
  parent: { type: periodical, title: Journal of Theoretical Biology, volume: 269 }
dispersal-paper:
  type: article
  author: ["Tejo, Mauricio", "Quiñinao, Cristóbal", "Rebolledo, Rolando", "Marquet, Pablo A."]
  date: 2021
  page-range: 279-302
  parent: { type: periodical, title: Theoretical Ecology, volume: 14 }
garcia-lorenzana:
  type: article
  title: Interactions and migration rescuing ecological diversity
  author: ["Garcia Lorenzana, Giulia", "Altieri, Ada", "Biroli, Giulio"]
  date: 2024
  page-range: "013014"
  serial-number: { doi: 10.1103/PRXLife.2.013014 }
  parent: { type: periodical, title: PRX Life, volume: 2 }
haegeman-loreau-dispersal:
  type: article
  title: General relationships between consumer dispersal, resource dispersal and metacommunity diversity
  author: ["Haegeman, Bart", "Loreau, Michel"]
  date: 2014
  page-range: 175-184
  parent: { type: periodical, title: Ecology Letters, volume: 17 }
altieri:
  type: article
  title: Properties of equilibria and glassy phases of the random {Lotka-Volterra} model with demographic noise
  author: ["Altieri, Ada", "Roy, Felix", "Cammarota, Chiara", "Biroli, Giulio"]
  date: 2021
  page-range: "258301"
  serial-number: { doi: 10.1103/PhysRevLett.126.258301 }
  parent: { type: periodical, title: Physical Review Letters, volume: 126 }
kessler-shnerb:
  type: article
  title: A generalized model of island biodiversity
  author: ["Kessler, David A.", "Shnerb, Nadav M."]
  date: 2014
  parent: { type: periodical, title: "arXiv:1408.3940" }
mckane:
  type: article
  title: A mean field stochastic theory for species-rich assembled communities
  author: ["McKane, Alan", "Alonso, David", "Solé, Ricard V."]
  date: 2000
  parent: { type: periodical, title: "arXiv:nlin/0009037" }
palamara:
  type: article
  title: Predation effects on mean time to extinction under demographic stochasticity
  author: ["Palamara, Gian Marco", "Delius, Gustav W.", "Smith, Matthew J.", "Petchey, Owen L."]
  date: 2012
  parent: { type: periodical, title: "arXiv:1206.0935" }
economo-keitt:
  type: article
  title: "Species diversity in neutral metacommunities: a network approach"
  author: ["Economo, Evan P.", "Keitt, Timothy H."]
  date: 2008
  page-range: 52-62
  serial-number: { doi: 10.1111/j.1461-0248.2007.01126.x }
  parent: { type: periodical, title: Ecology Letters, volume: 11 }
gracia-lazaro:
  type: article
  title: The joint influence of competition and mutualism on the biodiversity of mutualistic ecosystems
  author: ["Gracia-Lázaro, Carlos", "Hernández, Laura", "Borge-Holthoefer, Javier", "Moreno, Yamir"]
  date: 2017
  parent: { type: periodical, title: "arXiv:1703.06122" }

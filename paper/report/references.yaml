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

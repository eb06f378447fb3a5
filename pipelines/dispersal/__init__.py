"""Metacommunities with random dispersal (Tejo, Quiñinao, Rebolledo & Marquet 2021)."""

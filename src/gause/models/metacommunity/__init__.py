"""Patches linked by random dispersal (Tejo, Quiñinao, Rebolledo & Marquet 2021)."""

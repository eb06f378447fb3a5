Under drift, competitors are lost one at a time as competition grows, where the classical equations lose all but one at once. A shrinking habitat does the same.

To come.

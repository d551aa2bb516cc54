name: Structure 6
description: A thick column, after Lam, Stuckey, Koenig and Kumar (CP 2020).
agents: 50
rules: classic
heights: |
  . . . . . . . . . .
  . . . . . . . . . .
  . . . . . . . . . .
  . . . . . . . . . .
  . . . . . . . . . .
  . . . . 3 3 . . . .
  . . . . 3 3 . . . .
  . . . . . . . . . .
  . . . . . . . . . .
  . . . . . . . . . .

name: Structure 2
description: Four towers, after Lam, Stuckey, Koenig and Kumar (CP 2020).
agents: 50
rules: classic
heights: |
  . . . . . . . . . .
  . . . . . . . . . .
  . . 3 . . . . 3 . .
  . . . . . . . . . .
  . . . . . . . . . .
  . . . . . . . . . .
  . . . . . . . . . .
  . . 3 . . . . 3 . .
  . . . . . . . . . .
  . . . . . . . . . .

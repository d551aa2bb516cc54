name: Steps
heights: [[1, 2, 3], [0, 0, 0]]

name: Pyramid
heights: [[1, 1, 1], [1, 2, 1], [1, 1, 1]]

package function

const matrices = "matrices, which only the export to Python has"

// structural are the functions of lists and of matrices.
func structural() Family {
	return Family{Title: "Lists and matrices", Records: []Record{
		{
			Name: "len", Args: Takes("x list"), Gives: Integers, Doc: "The number of elements",
			Generic: true, Reserved: true,
			Layout: true, Python: "len(#1)", Julia: "length(#1)", Mathematica: "len[#1]",
		},
		{
			Name: "join", Args: Takes("x list", "y list"), Gives: Lists, Doc: "The elements of x, and then those of y",
			Generic: true, Reserved: true,
			Layout: true, Python: "join(#1, #2)", Julia: "join(#1, #2)", Mathematica: "join[#1, #2]",
		},
		{
			Name: "sort", Args: Takes("x list"), Gives: Lists, Doc: "The real elements in rising order",
			Generic: true, Reserved: true,
			TeX: `\mathrm{sort}(#1)`, Python: "sort(#1)", Julia: "sort(#1)", Mathematica: "sort[#1]",
		},
		{
			Name: "replace", Args: Takes("x list", "k integer", "y"), Gives: Lists, Doc: "The list with y for x[k]",
			Generic: true, Reserved: true,
			TeX: `\mathrm{replace}(#1, #2, #3)`, Python: "replace(#1, #2, #3)", Julia: "replace(#1, #2, #3)", Mathematica: "replace[#1, #2, #3]",
		},
		{
			Name: "matrix", Args: Takes("rows list"), Gives: Matrices, Doc: "The matrix with those rows of numbers, or of square blocks of one size",
			Generic: true, Reserved: true,
			Layout: true, Python: "matrix(#1)", Needs: matrices,
		},
		{
			Name: "identity", Args: Takes("size integer"), Gives: Matrices, Doc: "The unit matrix",
			Generic: true, Reserved: true,
			Layout: true, Python: "identity(#1)", Needs: matrices,
		},
		{
			Name: "det", Args: Takes("m matrix"), Doc: "The determinant",
			Generic: true, Reserved: true,
			Operator: "det", Python: "det(#1)", Needs: matrices,
		},
		{
			Name: "trace", Args: Takes("m matrix"), Doc: "The sum of the diagonal",
			Generic: true, Reserved: true,
			Operator: "tr", Python: "trace(#1)", Needs: matrices,
		},
		{
			Name: "transpose", Args: Takes("m matrix"), Gives: Matrices, Doc: "The matrix with rows and columns exchanged",
			Generic: true, Reserved: true,
			Layout: true, Python: "transpose(#1)", Needs: matrices,
		},
		{
			Name: "inv", Args: Takes("m matrix"), Gives: Matrices, Doc: "The inverse",
			Generic: true, Spellings: []string{"inverse"},
			TeX: `\mathrm{inv}(#1)`, Python: "inv(#1)", Needs: matrices,
		},
		{
			Name: "kron", Args: Takes("x matrix", "y matrix"), Gives: Matrices, Doc: "The Kronecker product",
			Generic: true, Reserved: true,
			Layout: true, Python: "kron(#1, #2)", Needs: matrices,
		},
		{
			Name: "entry", Args: Takes("m matrix", "row integer", "col integer"), Doc: "One entry, counted from 1",
			Generic: true, Reserved: true,
			Layout: true, Python: "entry(#1, #2, #3)", Needs: matrices,
		},
		{
			Name: "block", Args: Takes("m matrix", "row integer", "col integer"), Gives: Matrices, Doc: "One of the four quarters",
			Generic: true, Reserved: true,
			Layout: true, Python: "block(#1, #2, #3)", Needs: matrices,
		},
	}}
}

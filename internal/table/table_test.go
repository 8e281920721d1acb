package table

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

var columns = []Column{{Name: "n", Whole: true}, {Name: "g"}, {Name: "ns", List: true, Whole: true}, {Name: "value", Result: true}}

const plain = "n,g,ns,value\n4,1.5,1 -3,0.0015\n5,0.25,,(1+2j)\n"

var saved = map[string]string{
	"plain":                          plain,
	"mark and CRLF":                  "\ufeff" + strings.ReplaceAll(plain, "\n", "\r\n"),
	"tabs":                           strings.ReplaceAll(plain, ",", "\t"),
	"decimal commas":                 "sep=;\nn;g;ns;value\n4;1,5;1 -3;1,5E-03\n5;0,25;;1,0+2,0i\n",
	"quoted commas":                  "n,g,ns,value\n4,\"1,5\",\"1,-3\",\"0,0015\"\n5,\"0,25\",\"\",1+2i\n",
	"title":                          "The value of my chain for each n and g and ns\n\nValue, NS ,note,G,N,\n\n1.5D-3,1 -3,a (b,3/2,4\n,,,,\n# done\n1+2j,,\"x\ny\",1/4,5.0,,\n",
	"Python":                         "n,g,ns,value\n4,np.float64(1.5),[1, -3],mpf('0.0015')\n5,.25,(),(1.0 + 2.0j)\n",
	"Mathematica":                    "\"n\",\"g\",\"ns\",\"value\"\n4,3/2,\"{1, -3}\",1.5`20*^-3\n5,1/4,{},1. + 2.*I\n",
	"Julia":                          "n\tg\tns\tvalue\n4\t3//2\t[1, −3]\t0.0015\n5\t0.25\tInt64[]\t1.0 + 2.0im\n",
	"Fortran":                        "# n  g  ns  value\n  4  1.50  [1 -3]  1.5E-003 \n  5  0.25  []  (1.0, 2.0)\n",
	"pandas":                         "   n     g       ns   value\n0  4  1.50  [1, -3]  0.0015\n1  5  0.25  []  (1+2j)\n",
	"pandas as CSV":                  ",n,g,ns,value\n0,4,1.5,1 -3,0.0015\n1,5,0.25,,(1+2j)\n",
	"R":                              "\"n\",\"g\",\"ns\",\"value\"\n\"1\",4,1.5,\"1 -3\",0.0015\n\"7\",5,0.25,\"\",1+2i\n",
	"NumPy, commas below":            "# n g ns value\n4,1.5,[1 -3],0.0015\n5,0.25,[],(1+2j)\n",
	"NumPy, commas and spaces below": "# n g ns value\n4, 1.5, [1 -3], 0.0015\n5, 0.25, [], (1+2j)\n",
	"NumPy, commas above":            "# n,g,ns,value\n4 1.5 [1 -3] 0.0015\n5 0.25 [] (1+2j)\n",
	"banners":                        "n g ns value\n########\n### the first run\n4 1.5 [1 -3] 0.0015\n#3 1 [] 1\n5 0.25 [] (1+2j)\n",
	"Markdown":                       "| n | g | ns | value |\n|---|---|---|---|\n| 4 | 1.5 | 1, -3 | 0.0015 |\n| 5 | 0.25 | | 1+2j |\n",
}

func csvOf(t *Table) string {
	rows, _ := t.list("")
	return CSV(Cells(t.columns, rows, nil))
}

func TestSavedTablesReadAsThePlainOne(t *testing.T) {
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(plain)
	check := func(name, text string) {
		if rows, err := Read(name, []byte(text), columns); err != nil {
			t.Error(err)
		} else if got := csvOf(rows); got != plain {
			t.Errorf("%s reads as\n%s", name, got)
		}
	}
	check("UTF-16", wide)
	for name, text := range saved {
		check(name, text)
	}
}

func TestRefusals(t *testing.T) {
	const head = "n,g,ns,value\n"
	for text, want := range map[string]string{
		"":                                       "t: there is no header: a line must name the columns n, g, ns, value",
		"PK\x03\x04":                             "save the table as CSV",
		head:                                     "t has no rows",
		"n,g,value\n1,2,3":                       "line 1: the header has no column ns",
		"n,g,ns,value,value\n":                   "the columns 4 and 5 are both named value",
		head + "\n4,1,5,1 -3,0,25":               "row 1 (line 3) has 6 cells, but the header has 4",
		head + "4,1.5,1":                         "row 1 (line 2), column value: the row ends",
		head + "4,1.5,1,":                        "column value: the cell is empty",
		head + "4.5,1.5,1,1":                     `column n: "4.5" is not an integer`,
		head + "4,nan,1,1":                       `column g: "nan" is not a finite number`,
		head + "4,02-Mar,1,1":                    "for a date",
		head + "4,1/0,1,1":                       `"1/0" is not a number`,
		head + "4,1 5,1,1":                       `"1 5" is not a number`,
		head + "4,1e999999,1,1":                  "exponent limit",
		head + "4,1,\"1,,3\",1":                  "has an empty element",
		head + "4,\"1,500\",1,1":                 `"1,500" may be 1.5000 or 1500`,
		head + "4,1.500,1,\"0,25\"":              `"1.500" may be`,
		head + "4,\"1,234.5\",1,1":               "without separators of thousands",
		head + "1,4,1.5,1,3":                     "has 5 cells, but the header has 4",
		head + "4,1,[1],0,25":                    "has 5 cells, but the header has 4",
		head + "1,4,1.5,[],1\n1,4,1.5,[],1":      "row 2 (line 3) does not go on with the row numbers",
		head + "1,4,1.5,[],1\n4,1.5,[],1":        "row 2 (line 3) does not go on with the row numbers",
		head + "####,1.5,1,1":                    "widen the column",
		head + "4,0.5 - 100,1,1":                 "is not a number",
		head + "4,12.5-100,1,1":                  "is not a number",
		"n,g,ns,value,x\n4,1,1,1,\"a\n5,1,1,1,b": "opens a quote",
	} {
		if _, err := Read("t", []byte(text), columns); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestListsOfFractionalNumbers(t *testing.T) {
	list := []Column{{Name: "x"}, {Name: "r", List: true}}
	for text, want := range map[string]string{
		"0,5;1,5 2,5":                "1.5 2.5",
		"0,5;[1,5; 2,5]":             "1.5 2.5",
		"0.5;[1,5]":                  "1 5",
		"0.5;(1+2j) (3-4j)":          "(1+2j) (3-4j)",
		"0.5;{1 + 2 I, -I, 1/3}":     "(1+2j) (0-1j) 1/3",
		"0.5;(2,)":                   "2",
		"0,5;1,5":                    "",
		"0.5;[1e-3-2e-3j, 1e+2+0.j]": "(0.001-0.002j) 100",
	} {
		got := ""
		if rows, err := Read("t", []byte("x;r\n"+text), list); err == nil {
			got = Format(rows.At(0).Cells[1])
		}
		if got != want {
			t.Errorf("%s reads as %q, want %q", text, got, want)
		}
	}
}

func TestTypedPrecision(t *testing.T) {
	type precision struct{ digits, last int }
	for text, want := range map[string]precision{
		"0.001230":           {4, -6},
		"1.5e-7\n0.123456":   {6, -12},
		"0.5\n0.123456":      {6, -6},
		"0.000012\n0.123456": {2, -6},
		"0\n0.123456":        {0, -6},
		"0.0\n0.0":           {},
		"1\n12":              {},
		"0.1000-119":         {4, -123},
		"0.5+0.123456j":      {6, -6},
	} {
		rows, err := ReadValues("t", []byte(text), columns[3], nil, nil)
		if err != nil {
			t.Fatal(err)
		}
		if n := rows[0].Cells[0][0]; (precision{n.Digits, n.Last}) != want {
			t.Errorf("%q: %d digits down to 1e%d, want %v", text, n.Digits, n.Last, want)
		}
	}
}

func TestNotFinite(t *testing.T) {
	for text := range strings.FieldsSeq("nan -nan(ind) NaN +Inf -Infinity (nan+nanj) (1.5+infj) #DIV/0! #NAME? #ZAHL! #N/A Err:502 ######## Indeterminate None 1.#INF00 ******") {
		if rows, err := ReadValues("t", []byte(text), columns[3], nil, nil); err != nil || rows[0].Cells[0][0].Finite {
			t.Errorf("%s: %v, %v", text, rows, err)
		}
	}
}

func TestARowWithoutAValueIsNoComment(t *testing.T) {
	for _, first := range []string{"########", "##", "#NUM!", "#REF!", "#¡VALOR!"} {
		for _, delimiter := range delimiters {
			text := strings.ReplaceAll("value,n,g,ns\n0.5,4,1.5,[]\n"+first+",5,1.5,[1]\n", ",", string(delimiter))
			rows, err := Read("t", []byte(text), columns)
			if err != nil || rows.Len() != 2 || rows.At(1).Cells[3][0].Finite {
				t.Errorf("%q does not end in a row without a value: %v", text, err)
			}
		}
	}
}

func TestRowNumbersAreMentioned(t *testing.T) {
	for name, want := range map[string]int{"pandas": 1, "R": 1, "pandas as CSV": 0, "plain": 0} {
		if rows, err := Read("t", []byte(saved[name]), columns); err != nil || len(rows.Notes) != want {
			t.Errorf("%s should have %d notes: %v", name, want, err)
		}
	}
}

func TestALongRowIsRefused(t *testing.T) {
	for _, text := range []string{strings.Repeat(",", 2<<20), plain + strings.Repeat(",", 2<<20), plain + strings.Repeat("\"\n\",", 1<<19)} {
		if _, err := Read("t", []byte(text), columns); err == nil || !strings.Contains(err.Error(), "past the row limit") {
			t.Errorf("%.50q: %v", text, err)
		}
	}
}

// Whatever is read can be written, and then reads the same.
func FuzzRead(f *testing.F) {
	for _, text := range saved {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		rows, err := Read("t", data, columns)
		if err != nil {
			return
		}
		written := csvOf(rows)
		if len(written) > 10_000 {
			return // an exponent, written out, may pass the limit on digits
		}
		again, err := Read("t", []byte(written), columns)
		if err != nil || csvOf(again) != written {
			t.Errorf("%q does not read back: %v", written, err)
		}
	})
}

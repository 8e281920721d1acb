package main

import (
	"encoding/json"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Without FORMCHECK_LONG, these slow tables have only every so many rows run.
var everyNth = map[string]int{"faults.tsv": 4, "calculus.tsv": 3, "all-sizes.tsv": 3}

// TestCases runs the tables of inputs with their right results. testdata/cases
// has a README that describes them.
func TestCases(t *testing.T) {
	paths, _ := filepath.Glob("../../testdata/cases/*.tsv")
	if len(paths) == 0 {
		t.Fatal("there are no tables")
	}
	for _, path := range paths {
		table, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		lines := strings.Split(strings.TrimRight(string(table), "\n"), "\n")
		for k, line := range lines[1:] {
			if n := everyNth[filepath.Base(path)]; n > 0 && k%n != 0 && os.Getenv("FORMCHECK_LONG") == "" {
				continue
			}
			row := map[string]string{}
			for column, cell := range strings.Split(line, "\t") {
				row[strings.Split(lines[0], "\t")[column]] = cell
			}
			t.Run(filepath.Base(path), func(t *testing.T) {
				t.Parallel()
				got := runCase(t, row)
				if !slices.ContainsFunc(strings.Split(row["expect"], "|"), got.meets) {
					t.Errorf("%s: want %s, got status %d\n%s%s", row["input"], row["expect"], got.status, got.stdout, got.stderr)
				}
			})
		}
	}
}

type caseOutput struct {
	status         exitStatus
	stdout, stderr string

	Re, Im  string
	Results []struct {
		Verdict   string
		ProvedFor string `json:"proved_for"`
	}
}

func runCase(t *testing.T, row map[string]string) (got caseOutput) {
	args := append([]string{row["command"], row["input"], "--json"}, strings.Fields(row["flags"])...)
	if row["command"] == "check" {
		args = append(args, "--seed", "1")
	} else {
		args = append(args, "--digits", "32")
	}
	for given := range strings.SplitSeq(row["given"], "; ") {
		if given != "" {
			args = append(args, "--given", given)
		}
	}
	var stderr strings.Builder
	process := exec.CommandContext(t.Context(), "formcheck", args...)
	process.Stderr = &stderr
	stdout, _ := process.Output()
	if len(stdout) > 0 && json.Unmarshal(stdout, &got) != nil {
		t.Errorf("%s: the output is no JSON: %s", row["input"], stdout)
	}
	got.status, got.stdout, got.stderr = exitStatus(process.ProcessState.ExitCode()), string(stdout), stderr.String()
	return got
}

func (got caseOutput) meets(want string) bool {
	isRefusal := got.status == exitBadInput && strings.HasPrefix(got.stderr, "formcheck: ")
	verdict, isProved := "", false
	if len(got.Results) > 0 {
		verdict, isProved = got.Results[len(got.Results)-1].Verdict, got.Results[0].ProvedFor != ""
	}
	if cause, isError := strings.CutPrefix(want, "error"); isError {
		return isRefusal && strings.Contains(got.stderr, strings.TrimPrefix(cause, ": "))
	}
	switch want {
	case "holds":
		return got.status == 0 && verdict == "holds"
	case "refuted":
		return got.status == exitRefuted && strings.Contains(got.stdout, `"verdict": "refuted"`)
	case "false":
		return got.status == exitRefuted
	case "undecided":
		return got.status == exitUndecided && verdict == "undecided"
	case "not-holds":
		return got.status == exitUndecided || isRefusal
	case "no-pass":
		return got.status == exitUndecided || got.status == exitRefuted || isRefusal
	case "warns":
		return strings.HasPrefix(got.stderr, "formcheck: ")
	case "all-sizes":
		return got.status == 0 && isProved
	case "not-all-sizes":
		return verdict != "" && !isProved
	}
	return got.status == 0 && got.Im == "0" && agreeTo28Digits(got.Re, want)
}

func agreeTo28Digits(got, want string) bool {
	x, isNumber := new(big.Rat).SetString(got)
	y, isWanted := new(big.Rat).SetString(want)
	if !isNumber || !isWanted {
		return false
	}
	allowed, _ := new(big.Rat).SetString("1e-28")
	return x.Abs(x.Sub(x, y)).Cmp(allowed.Mul(allowed, y.Abs(y))) <= 0
}

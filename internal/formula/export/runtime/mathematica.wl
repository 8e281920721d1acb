(* formula remembers values, which are exact. Called from outside, it checks the
   domain, and returns a number with formcheckDigits digits. *)
formula[domain_, body_][args___] := If[TrueQ[running], remembered[body, args],
  Block[{running = True}, Catch[domain @@ exact[{args}]; finish[body @@ exact[{args}]], formula]]];
remembered[body_, args___] := remembered[body, args] = finite[body[args]];
SetAttributes[finish, HoldAll];
finish[x_] := Block[{$MaxExtraPrecision = 1000},
  Check[N[finite[x], If[IntegerQ[Global`formcheckDigits], Global`formcheckDigits, 30]], noValue[], {Power::infy, Power::indet, Infinity::indet}]];
finite[x_] := If[FreeQ[x, Indeterminate | _DirectedInfinity], x, noValue[]];
noValue[] := fail["The formula has no value here: it is on a pole, or is 0/0 or 0 times infinity. For a limit, move an argument by 10^-100."];
formula::fault = "`1`";
fail[text_] := (Message[formula::fault, text]; Throw[$Failed, formula]);
exact[x_] := x /. z_?InexactNumberQ :> Rationalize[z, 0];


require[holds_, rule_] := If[! TrueQ[holds], fail["The arguments break the rule " <> rule]];


whole[x_] := If[IntegerQ[x], x, fail["Expected an integer, found " <> ToString[x, InputForm]]];


isReal[x_] := Im[x] == 0;


(* A list that does not count from 1 is indexed[indices, items]. *)
family[indices_, list_] := If[indices === Range[Length[indices]], items[list], indexed[indices, items[list]]];


items[indexed[_, list_]] := list;
items[list_List] := list;


place[list_List, k_] := If[1 <= whole[k] <= Length[list], k, fail["There is no element " <> ToString[k]]];
place[indexed[indices_, _], k_] := If[MemberQ[indices, k], Position[indices, k][[1, 1]], fail["There is no element " <> ToString[k]]];


at[list_, k_] := items[list][[place[list, k]]];


len[list_] := Length[items[list]];


span[first_, last_] := Range[whole[first], whole[last]];


member[x_, list_] := AnyTrue[items[list], # == x &];


subset[list_, of_] := len[list] == Length[Select[items[of], member[#, list] &]];


without[list_, removed_] := Select[items[list], ! member[#, removed] &];


join[x_, y_] := Join[items[x], items[y]];


sort[list_] := Sort[items[list], LessEqual];


replace[list_List, k_, x_] := ReplacePart[list, place[list, k] -> x];
replace[list : indexed[indices_, old_], k_, x_] := indexed[indices, ReplacePart[old, place[list, k] -> x]];


assignments[indices_, options_] := family[indices, Reverse[#]] & /@ Tuples[items[options], Length[indices]];


(* each[term, for[k, list], condition, ...] lists the terms. *)
SetAttributes[{each, for}, HoldAll];
each[term_] := {term};
each[term_, for[k_, list_], rest___] := Join @@ Table[each[term, rest], {k, items[list]}];
each[term_, condition_, rest___] := If[condition, each[term, rest], {}, fail["A condition cannot be decided"]];


SetAttributes[sum, HoldAll];
sum[terms__] := Plus @@ each[terms];


SetAttributes[prod, HoldAll];
prod[factors__] := Times @@ each[factors];


even[k_] := EvenQ[whole[k]];


odd[k_] := OddQ[whole[k]];


(* 0^0 is 1 in the formulas. *)
power[x_, y_] := If[y === 0, 1, x^y];


integral[f_, start_, end_] := Module[{t}, Integrate[f[t], {t, start, end}]];


series[f_, first_, last_] := Module[{k}, Sum[Evaluate[f[k]], {k, first, last}]];


infiniteProd[f_, first_, last_] := Module[{k}, Product[Evaluate[f[k]], {k, first, last}]];


diff[f_, point_, order_] := Module[{t}, D[f[t], {t, whole[order]}] /. t -> point];


(* From above if side is 1, from below if it is -1, and from both if it is 0. *)
limit[f_, target_, side_] := Module[{t}, Limit[f[t], t -> target, Direction -> -side]];
limit[f_, target_DirectedInfinity, 0] := Module[{t}, Limit[f[t], t -> target]];
limit[f_, target_, 0] := With[{above = limit[f, target, 1]},
  If[TrueQ[above != limit[f, target, -1]], fail["The limits from the two sides differ"], above]];

(* check prints whether an exported function gives the value that it should.
   Mathics3 takes some steps in machine precision, so that is all that is asked. *)
formcheckDigits = 34;
true = True; false = False;
agree[got_List, want_List] := Length[got] == Length[want] && And @@ MapThread[agree, {got, want}];
agree[got_, want : True | False] := got === want;
agree[got_?NumberQ, want_?NumericQ] := TrueQ[Abs[got - N[want, 60]] <= 10^-12*If[want === 0, 1, Abs[N[want, 60]]]];
agree[_, _] := False;
firstFault[got_List, want_List] /; Length[got] == Length[want] :=
  Select[Transpose[{Range[Length[got]], got, N[want, 8]}], ! agree[#[[2]], want[[#[[1]]]]] &];
firstFault[got_, want_] := {got, N[want, 8]};
check[f_, args_, want_, mayRefuse_] := With[{got = f @@ args},
  Print[If[agree[got, want] || mayRefuse && got === $Failed, "agrees", "differs: " <> ToString[firstFault[got, want], InputForm]]]];

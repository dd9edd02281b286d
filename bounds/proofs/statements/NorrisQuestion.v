(* Open Problem 1 (section 2.2) is Norris's question. If agents of two static networks of n agents each have the
   same view at time n - 1, do they have the same view forever? *)
From Coq Require Import List ZArith.
From Histree Require Import Networks HistoryTrees.
Open Scope nat_scope.

(* An ordinary connected graph, whose agents all have the same label. *)
Definition plain (G : network) : Prop :=
  connected G /\ undirected G /\ simple G /\ static G /\
  leaders G = 0 /\ forall a, In a (agents G) -> input_of a = 0%Z.

(* THEOREM. No. In two such graphs of 9 agents, two views agree at time 8 and differ at time 9. *)
Definition theorem_norris : Prop :=
  exists G H a b,
    plain G /\ plain H /\ size G = 9 /\ size H = 9 /\ In a (agents G) /\ In b (agents H) /\
    alike Unaware 8 a b = true /\ alike Unaware 9 a b = false.

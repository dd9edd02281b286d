(* The model, first part: dynamic networks of anonymous agents (sections 2.1, 3.3 and 3.7).
   Statements.v explains how to read Coq. *)
From Coq Require Import QArith List Arith Relations.
Import ListNotations. Open Scope nat_scope.

(** * Sums and lists *)

(* The sum of f(x) over the entries x of a list. *)
Fixpoint sum {X} (l : list X) (f : X -> nat) : nat :=
  match l with
  | [] => 0
  | x :: l => f x + sum l f
  end.

(* The number of entries that pass a test. *)
Definition count {X} (l : list X) (test : X -> bool) : nat := length (filter test l).

(* Two lists have the same entries equally often, in any order. The test "equal" compares two entries. *)
Definition same_multiset {X} (equal : X -> X -> bool) (l l' : list X) : bool :=
  forallb (fun x => count l (equal x) =? count l' (equal x)) (l ++ l').

(* The list without repeats: of each class of equal entries, only the last one stays. *)
Fixpoint distinct {X} (equal : X -> X -> bool) (l : list X) : list X :=
  match l with
  | [] => []
  | x :: l => (if existsb (equal x) l then [] else [x]) ++ distinct equal l
  end.

(* A natural number as a rational one. *)
Definition rational (n : nat) : Q := inject_Z (Z.of_nat n).

(** * Networks *)

(* A dynamic directed multigraph, whose agents are named 0 ... size - 1. Each agent is a leader or not, and has
   a whole number as its input. In the step from time t to t + 1, agent p sends a message to each entry of the
   list "receivers t p". An entry's position is its output port (section 3.7). Loops and repeats are allowed. *)
Record network := {
  size : nat;
  leader : nat -> bool;
  input : nat -> Z;
  receivers : nat -> nat -> list nat
}.

(* An agent together with its network, so that agents of different networks can be compared. *)
Record agent := Agent { net : network; name : nat }.

(* All agents of a network. *)
Definition agents (G : network) : list agent := map (Agent G) (seq 0 (size G)).

(* Whether an agent is a leader. *)
Definition is_leader (a : agent) : bool := leader (net a) (name a).

(* The input of an agent. *)
Definition input_of (a : agent) : Z := input (net a) (name a).

(* The number of messages that an agent sends in the step from time t to t + 1. *)
Definition outdegree (t : nat) (a : agent) : nat := length (receivers (net a) t (name a)).

(* The number of leaders. *)
Definition leaders (G : network) : nat := count (agents G) is_leader.

(* The number of messages from p to q in the step from time t to t + 1. *)
Definition links (G : network) (t p q : nat) : nat := count (receivers G t p) (Nat.eqb q).

(** * Kinds of networks *)

(* In every step, all links lead to agents, and a directed path leads from each agent to each. So a directed
   network is strongly connected. "clos_refl_trans nat R p q" says that zero or more moves of R lead from p to q. *)
Definition connected (G : network) : Prop :=
  forall t p, p < size G ->
    (forall q, In q (receivers G t p) -> q < size G) /\
    forall q, q < size G -> clos_refl_trans nat (fun p q => In q (receivers G t p)) p q.

(* Any two agents send each other equally many messages. This is the setting of section 2. *)
Definition undirected (G : network) : Prop :=
  forall t p q, p < size G -> q < size G -> links G t p q = links G t q p.

(* There are no loops and no parallel links. *)
Definition simple (G : network) : Prop :=
  forall t p q, p < size G -> q < size G -> links G t p q <= if p =? q then 0 else 1.

(* Links and ports never change (section 2.2). *)
Definition static (G : network) : Prop :=
  forall t p, receivers G t p = receivers G 0 p.

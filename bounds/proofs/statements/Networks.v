(* Dynamic networks of anonymous agents. *)
From Coq Require Import QArith List Arith Relations.
Import ListNotations. Open Scope nat_scope.

Fixpoint sum {X} (l : list X) (f : X -> nat) := match l with [] => 0 | x :: l => f x + sum l f end.
Definition count {X} (l : list X) (test : X -> bool) := length (filter test l).
Definition same_multiset {X} (equal : X -> X -> bool) l l' :=
  forallb (fun x => count l (equal x) =? count l' (equal x)) (l ++ l').
Fixpoint distinct {X} (equal : X -> X -> bool) l := (* one element of each class *)
  match l with [] => [] | x :: l => (if existsb (equal x) l then [] else [x]) ++ distinct equal l end.
Definition rational (n : nat) : Q := inject_Z (Z.of_nat n).

(** NETWORKS (sections 2.1, 3.3, 3.7). The agents are named 0 ... size - 1. In the step from time t to t + 1,
    agent p sends a message to each entry of "receivers t p", port by port. Loops and repeats are allowed. *)
Record network := { size : nat; leader : nat -> bool; input : nat -> Z; receivers : nat -> nat -> list nat }.
Record agent := Agent { net : network; name : nat }.
Definition agents G := map (Agent G) (seq 0 (size G)).
Definition is_leader a := leader (net a) (name a).
Definition input_of a := input (net a) (name a).
Definition outdegree t a := length (receivers (net a) t (name a)).
Definition leaders G := count (agents G) is_leader.
Definition links G t p q := count (receivers G t p) (Nat.eqb q). (* the number of messages from p to q *)
(* In every step, links lead to agents, and a directed path leads from each agent to each. *)
Definition connected G := forall t p, p < size G -> (forall q, In q (receivers G t p) -> q < size G) /\
  forall q, q < size G -> clos_refl_trans nat (fun p q => In q (receivers G t p)) p q.
Definition undirected G := forall t p q, p < size G -> q < size G -> links G t p q = links G t q p.
Definition simple G := forall t p q, p < size G -> q < size G -> links G t p q <= if p =? q then 0 else 1.
Definition static G := forall t p, receivers G t p = receivers G 0 p.

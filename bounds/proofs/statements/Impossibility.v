(* What no protocol can do when links change: compute without memory (Open Problem 10, section 3.11), or settle
   within a bounded time while being finite-state and self-stabilizing (Open Problem 9, section 3.10).
   Both theorems allow agents to know their outdegree before they send. *)
From Coq Require Import QArith List Permutation RelationClasses.
From Histree Require Import Networks Problems Protocols.
Import ListNotations. Open Scope nat_scope.

(** * The networks *)

(* Every step is a connected undirected graph, without loops or parallel links. A protocol that works on
   multigraphs or on directed networks works on these too, so the theorems cover it. *)
Definition ordinary (G : network) : Prop := connected G /\ undirected G /\ simple G.

(* The labels of all agents. *)
Definition labels_of (G : network) : list label := map (label_of G) (seq 0 (size G)).

(** * Memoryless agents (section 3.11) *)

(* An agent's state is erased after it has sent, so its new state does not depend on its old one. The agent keeps
   its label, and it takes its output and its next message from the new state. *)
Definition memoryless {Output} (P : protocol Output) : Prop :=
  forall l d s s' inbox, receive P l d s inbox = receive P l d s' inbox.

Section Functions.
  (* What the agents may rely on: the number of leaders, the possible sizes, and the possible inputs. With only one
     possible size, they know n. *)
  Variables (l : nat) (sizes : nat -> Prop) (inputs : Z -> Prop).

  (* These labels meet that promise, and are those of at least 3 agents. All of them may be leaders, or none. *)
  Definition promised (labels : list label) : Prop :=
    3 <= length labels /\ sizes (length labels) /\ count labels leads = l /\
    Forall (fun x => inputs (value x)) labels.

  (* "same x y" says that two outputs mean the same. It may be equality, or == on fractions. *)
  Context {Output : Type} (same : Output -> Output -> Prop).

  (* The function f depends on the multiset of the labels, and not on their order. *)
  Definition symmetric (f : list label -> Output) : Prop :=
    forall labels labels', Permutation labels labels' -> same (f labels) (f labels').

  (* In every ordinary network that keeps the promise, all agents sooner or later output the value of f forever. *)
  Definition stabilizes_on (P : protocol Output) (f : list label -> Output) : Prop :=
    forall G r, ordinary G -> promised (labels_of G) -> is_clean_run P G r ->
      exists T, settled_from P G T (same (f (labels_of G))) r.
End Functions.

(* THEOREM. A function on which memoryless agents stabilize is constant. So they cannot count, even with leaders,
   and cannot find the mean or the greatest input, even if they know n. *)
Definition theorem_memoryless : Prop :=
  forall l sizes inputs Output (same : Output -> Output -> Prop) P f,
    Equivalence same -> symmetric same f ->
    memoryless P -> stabilizes_on l sizes inputs same P f ->
    forall labels labels', promised l sizes inputs labels -> promised l sizes inputs labels' ->
      same (f labels) (f labels').

(** * Finite-state self-stabilizing protocols for the mean (section 3.10)

   The three properties below are asked only of the simplest networks, which makes the theorem stronger.
   In Coq, "~ ~ exists x, ..." is weaker than "exists x, ...", which says that x can be computed. In ordinary
   mathematics both say the same. *)

(* An ordinary network with no leader, whose inputs are 0 and 1. *)
Definition network_of_bits (G : network) : Prop :=
  ordinary G /\ forall p, p < size G -> leader G p = false /\ (input G p = 0 \/ input G p = 1)%Z.

Section Mean.
  (* "mean_in x" is the mean that the output x states. *)
  Context {Output : Type} (P : protocol Output) (mean_in : Output -> Q).

  (* The output states the mean of the inputs of G. *)
  Definition right_mean (G : network) (x : Output) : Prop := mean_in x == answer Average (agents G).

  (* A run from the initial states passes through finitely many states. Their number may depend on the run in any way,
     so this asks less than section 3.10, where memory is bounded in terms of n. *)
  Definition finite_state : Prop :=
    forall G r, network_of_bits G -> is_clean_run P G r ->
      ~ ~ exists states : list (state P), forall t p, p < size G -> In (r t p) states.

  (* Every run settles on the mean, from any states (section 3.9). *)
  Definition self_stabilizing : Prop :=
    forall G r, network_of_bits G -> is_run P G r ->
      ~ ~ exists T, settled_from P G T (right_mean G) r.

  (* One time serves all runs from the initial states, whatever the links. It may depend on n and on the inputs.
     A bound for all starts, even one that depends on the start, would give such a time. *)
  Definition has_time_bound : Prop :=
    forall labels, exists T,
      forall G r, network_of_bits G -> labels_of G = labels -> is_clean_run P G r ->
        settled_from P G T (right_mean G) r.
End Mean.

(* THEOREM. No protocol for the mean is finite-state and self-stabilizing, and also has a time bound. *)
Definition theorem_no_time_bound : Prop :=
  forall Output (P : protocol Output) mean_in,
    finite_state P -> self_stabilizing P mean_in -> ~ has_time_bound P mean_in.

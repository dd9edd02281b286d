(* The model, third part: the two problems of section 2.3, and algorithms as rules on views. *)
From Coq Require Import QArith List Arith.
From Histree Require Import Networks HistoryTrees.
Import ListNotations. Open Scope nat_scope.

(** * Problems *)

(* Counting asks for the number of agents, and Average Consensus for the mean of their inputs. *)
Inductive problem :=
| Counting (known_leaders : nat)
| Average.

(* The networks in which a problem is posed. They are connected. For Counting they have the known number of
   leaders, which is at least 1. *)
Definition fits (P : problem) (G : network) : Prop :=
  connected G /\
  match P with
  | Counting l => 1 <= l /\ leaders G = l
  | Average => True
  end.

(* The mean of the inputs of the agents in l, where agent a has the weight w(a). *)
Definition mean (l : list agent) (w : agent -> nat) : Q :=
  inject_Z (fold_right Z.add 0%Z (map (fun a => Z.of_nat (w a) * input_of a)%Z l)) / rational (sum l w).

(* The right answer, if the list l holds all the agents. *)
Definition answer (P : problem) (l : list agent) : Q :=
  match P with
  | Counting _ => rational (length l)
  | Average => mean l (fun _ => 1)
  end.

(** * Algorithms *)

(* For a rule A, "A t a x" says that agent a may output x at time t. A rule may allow no output, or several.
   A terminating rule allows one only when the agent terminates. *)
Definition rule := nat -> agent -> Q -> Prop.

(* An algorithm is any rule that depends on the view alone, since the view holds all that an agent can know
   (section 2.1). It need not be computable. *)
Definition algorithm (m : awareness) (A : rule) : Prop :=
  forall t a b x, alike m t a b = true -> A t a x -> A t b x.

(* Every output that the rule ever allows in G is the number of agents. *)
Definition never_wrong (A : rule) (G : network) : Prop :=
  forall t a x, In a (agents G) -> A t a x -> x == rational (size G).

(* At time t, every agent of G has an output, and every output that the rule allows is right. *)
Definition right_at (t : nat) (P : problem) (A : rule) (G : network) : Prop :=
  forall a, In a (agents G) ->
    (exists x, A t a x) /\ forall x, A t a x -> x == answer P (agents G).

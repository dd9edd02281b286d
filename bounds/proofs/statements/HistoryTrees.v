(* The model, second part: indistinguishable agents, and the nodes and edges of a view (sections 2.1 and 3.3). *)
From Coq Require Import QArith List Arith.
From Histree Require Import Networks.
Import ListNotations. Open Scope nat_scope.

(** * Equal views *)

(* What an agent knows of its outgoing links (sections 3.3 and 3.7). *)
Inductive awareness :=
| Unaware (* nothing *)
| Late    (* their number, after it has sent *)
| Early   (* their number, before it sends *)
| Ports.  (* it may send a different message on each *)

(* What agent a can add to its view when it sends it on a port, in the step from time t to t + 1. *)
Definition tag (m : awareness) (t : nat) (a : agent) (port : nat) : nat :=
  match m with
  | Early => outdegree t a
  | Ports => port
  | _ => 0
  end.

(* The sender and the tag of each message that agent b gets in that step. *)
Definition inbox (m : awareness) (t : nat) (b : agent) : list (agent * nat) :=
  flat_map
    (fun a => map (fun port => (a, tag m t a port))
      (filter (fun port => name b =? nth port (receivers (net a) t (name a)) 0) (seq 0 (outdegree t a))))
    (agents (net b)).

(* Agents a and b, of one network or of two, are indistinguishable at time t: they have the same view (section 2.1).
   At time 0 they have the same label. Later they were indistinguishable a step before, have the same outdegree if
   they learn it, and get the same multiset of messages. Two messages are the same if they have indistinguishable
   senders and equal tags. *)
Fixpoint alike (m : awareness) (t : nat) (a b : agent) : bool :=
  match t with
  | 0 => Bool.eqb (is_leader a) (is_leader b) && Z.eqb (input_of a) (input_of b)
  | S t =>
      alike m t a b &&
      match m with Unaware => true | _ => outdegree t a =? outdegree t b end &&
      same_multiset (fun x y => alike m t (fst x) (fst y) && (snd x =? snd y)) (inbox m t a) (inbox m t b)
  end.

(* THEOREM. In undirected networks, late awareness tells nothing new. So whatever the other pages say of Late also
   holds for the agents of section 2, who have no awareness. *)
Definition theorem_undirected_views : Prop :=
  forall G H t a b,
    connected G -> connected H -> undirected G -> undirected H -> In a (agents G) -> In b (agents H) ->
    alike Unaware t a b = alike Late t a b.

(** * The view of agent a at time T, with late awareness

   A node of level t is a class of agents that are alike at time t, and any one of these agents names it. So one
   agent names a node, the node's parent, and all its other ancestors, each in its own level. *)
Section View.
  Variables (T : nat) (a : agent).

  (* The sender of each message to v, in the step from time t to t + 1. *)
  Definition senders (t : nat) (v : agent) : list agent := map fst (inbox Late t v).

  (* The nodes that lie j levels above the bottom of the view. They are found by going up black and red edges. *)
  Fixpoint above_bottom (j : nat) : list agent :=
    match j with
    | 0 => [a]
    | S j => distinct (alike Late (T - S j)) (flat_map (fun v => v :: senders (T - S j) v) (above_bottom j))
    end.

  (* The nodes of level t that are in the view, each once. *)
  Definition nodes (t : nat) : list agent := above_bottom (T - t).

  (* The children that node u of level t has in the view. *)
  Definition children (t : nat) (u : agent) : list agent := filter (alike Late t u) (nodes (S t)).

  (* The multiplicity of the red edge from node u of level t to node v of level t + 1. It is 0 if there is none. *)
  Definition red (t : nat) (u v : agent) : nat := count (senders t v) (alike Late t u).

  (* The function w gives each node of level t one positive weight, whichever agent names the node. *)
  Definition on_nodes (t : nat) (w : agent -> nat) : Prop :=
    (forall u v, alike Late t u v = true -> w u = w v) /\
    forall v, In v (nodes t) -> 0 < w v.

  (* The equations of section 3.3, for weights w on level t + 1. If weights are taken for anonymities, then the
     agents of each node of level t send as many messages as are heard from them. *)
  Definition balanced (t : nat) (w : agent -> nat) : Prop :=
    forall u, In u (nodes t) ->
      sum (children t u) (fun c => w c * outdegree t c) = sum (nodes (S t)) (fun v => w v * red t u v).

  (* Equation 2 of section 2.3, for weights w on level t + 1. If two nodes have heard each other's parents, then
     both count the same number of links. *)
  Definition equation_2 (t : nat) (w : agent -> nat) : Prop :=
    forall u v, In u (nodes (S t)) -> In v (nodes (S t)) -> 0 < red t v u -> 0 < red t u v ->
      red t v u * w u = red t u v * w v.
End View.

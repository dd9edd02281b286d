(* The model of protocols: agents that have a state and send messages, and their runs on a network (section 2.1).
   Statements.v explains how to read Coq. *)
From Coq Require Import QArith List Arith Permutation.
From Histree Require Import Networks.
Import ListNotations. Open Scope nat_scope.

(** * Protocols *)

(* What an agent is given, and no fault can change: whether it is a leader, and its input. *)
Record label := Label { leads : bool; value : Z }.

(* The label of agent p. The paper calls the whole label an input, and treats "leader" as a special one (section
   2.3). *)
Definition label_of (G : network) (p : nat) : label := Label (leader G p) (input G p).

(* The program that all agents run (section 2.1). In a step, an agent sends one message on all its links, and then
   takes a new state from the messages that arrive. The number given to "send" and "receive" is the agent's outdegree
   in that step, and a protocol that writes _ in its place does not use it. No function sees an agent's name, the time
   or the size of the network. Whatever else the agents know is a parameter of the protocol. *)
Record protocol (Output : Type) := {
  state : Type;
  message : Type;
  initial : label -> state;
  send : label -> nat -> state -> message;
  receive : label -> nat -> state -> list message -> state;
  output : state -> option Output
}.
Arguments state {Output}. Arguments message {Output}. Arguments initial {Output}.
Arguments send {Output}. Arguments receive {Output}. Arguments output {Output}.

(** * Runs *)

Section Runs.
  Context {Output : Type} (P : protocol Output).

  (* The message does not depend on the outdegree, so the protocol needs no early awareness (section 3.3). *)
  Definition sends_blindly : Prop := forall l d d' s, send P l d s = send P l d' s.

  (* The network on which the protocol runs. *)
  Variable G : network.

  (* A configuration gives the state of each agent, by its name. *)
  Definition configuration : Type := nat -> state P.

  (* The message that agent p sends in the step from time t to t + 1, if the agents are in configuration c. *)
  Definition sent (t : nat) (c : configuration) (p : nat) : message P :=
    send P (label_of G p) (length (receivers G t p)) (c p).

  (* The messages that reach agent q in that step: one copy for each link. *)
  Definition arrivals (t : nat) (c : configuration) (q : nat) : list (message P) :=
    flat_map (fun p => repeat (sent t c p) (links G t p q)) (seq 0 (size G)).

  (* In that step, agent q may take the state s. The adversary shuffles the messages, so that their order
     tells nothing of their senders. *)
  Definition may_become (t : nat) (c : configuration) (q : nat) (s : state P) : Prop :=
    exists inbox, Permutation inbox (arrivals t c q) /\
      s = receive P (label_of G q) (length (receivers G t q)) (c q) inbox.

  (* "r t p" is the state of agent p at time t, in a synchronous run. It may start in any states. *)
  Definition is_run (r : nat -> configuration) : Prop :=
    forall t q, q < size G -> may_become t (r t) q (r (S t) q).

  (* A run in which every agent starts in its initial state. *)
  Definition is_clean_run (r : nat -> configuration) : Prop :=
    is_run r /\ forall p, p < size G -> r 0 p = initial P (label_of G p).

  (* From time T on, every agent has an output, and it is right. The paper says that the algorithm stabilizes in T
     steps (section 2.3). *)
  Definition settled_from (T : nat) (right : Output -> Prop) (r : nat -> configuration) : Prop :=
    forall t p, T <= t -> p < size G -> exists x, output P (r t p) = Some x /\ right x.

  (* No agent ever has a wrong output. In a terminating protocol (section 3.2), an agent has an output only once it
     has terminated. *)
  Definition never_errs (right : Output -> Prop) (r : nat -> configuration) : Prop :=
    forall t p x, p < size G -> output P (r t p) = Some x -> right x.
End Runs.

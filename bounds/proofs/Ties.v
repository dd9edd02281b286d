(* Compares a run of a protocol with the run that histree reports. The driver in .ci/ties writes the comparisons. *)
From Coq Require Export QArith.
From Histree Require Export Runs.
Open Scope nat_scope.

(* The receivers of each agent in one step, and the agents that are inactive in it. *)
Record scripted_step := ScriptedStep { arcs : list (list nat); inactive : list nat }.

Definition scripted (labels : list label) (steps : list scripted_step) : network := {|
  size := length labels;
  leader p := leads (nth p labels (Label false 0));
  input p := value (nth p labels (Label false 0));
  receivers t p := nth p (arcs (nth t steps (ScriptedStep [] []))) []
|}.

(* The first T steps, if the listed ones come round again and again. *)
Definition cycled {X} (steps : list X) (T : N) : list X :=
  firstn (N.to_nat T) (concat (repeat steps (S (N.to_nat (T / N.of_nat (length steps)))))).

Section Unroll.
  Context {Output : Type} (P : protocol Output) (labels : list label) (start : configuration P).

  (* A step as "play" takes it, except that inactive agents keep their states (section 3.5). *)
  Definition take_step (states : list (state P)) (step : scripted_step) : list (state P) :=
    let next := next_states P (scripted labels [step]) start 0 states in
    match inactive step with
    | [] => next
    | resting => map (fun p => nth p (if existsb (Nat.eqb p) resting then states else next) (start p))
        (seq 0 (length labels))
    end.

  Fixpoint unroll_from (states : list (state P)) steps : list (list (state P)) :=
    states :: match steps with [] => [] | step :: later => unroll_from (take_step states step) later end.

  (* The states of all agents at all times. It takes linear time, where calling "play" for each time would not. *)
  Definition unroll steps := unroll_from (map start (seq 0 (length labels))) steps.

  Lemma unroll_is_play steps : (forall step, In step steps -> inactive step = []) ->
    unroll steps = map (states_at P (scripted labels steps) start) (seq 0 (S (length steps))).
  Proof.
    intros active. set (states := states_at P (scripted labels steps) start).
    enough (general : forall later earlier, steps = earlier ++ later ->
      unroll_from (states (length earlier)) later = map states (seq (length earlier) (S (length later))))
      by now apply (general steps []).
    induction later as [|step later IH]; intros earlier split; [reflexivity|].
    specialize (IH (earlier ++ [step])). rewrite <- app_assoc, app_length, Nat.add_1_r in IH.
    cbn [length]. rewrite <- cons_seq. cbn [map unroll_from]. rewrite <- (IH split). do 2 f_equal.
    unfold take_step. rewrite active by (rewrite split; apply in_elt).
    unfold states. cbn [states_at]. unfold next_states, arrivals, sent, links. cbn [receivers scripted].
    replace (nth (length earlier) steps _) with step by now rewrite split, nth_middle. reflexivity.
  Qed.
End Unroll.

(* What is compared of one agent at one time: the numbers of its output, if it has one, and numbers of its state. *)
Inductive seen := Silent (numbers : list Z) | Outputs (output numbers : list Z).

Definition seen_eq_dec (a b : seen) : {a = b} + {a <> b}.
Proof. decide equality; apply (list_eq_dec Z.eq_dec). Defined.

Definition observe {Output} (P : protocol Output) (of_output : Output -> list Z) (of_state : state P -> list Z) s :=
  match output P s with None => Silent (of_state s) | Some x => Outputs (of_output x) (of_state s) end.

(* A rational in lowest terms, as histree prints it: 3 or 1/2. *)
Definition fraction (x : Q) : list Z :=
  let (above, below) := Qred x in if Pos.eqb below 1 then [above] else [above; Zpos below].

Inductive comparison_of_runs := Agree | Differ (time : N) (in_coq : list seen) | OtherLength.

Fixpoint compare_runs (time : N) (computed expected : list (list seen)) : comparison_of_runs :=
  match computed, expected with
  | [], [] => Agree
  | row :: computed, row' :: expected =>
      if list_eq_dec seen_eq_dec row row' then compare_runs (N.succ time) computed expected else Differ time row
  | _, _ => OtherLength
  end.

Lemma agree_means_equal computed : forall time expected, compare_runs time computed expected = Agree ->
  computed = expected.
Proof.
  induction computed as [|row computed IH]; intros time [|row' expected]; cbn; try easy.
  destruct list_eq_dec as [<-|]; [|easy]. now intros <-%IH.
Qed.

(* Memoryless agents compute nothing. On the path 0, 1, 2, ..., let agents 0 and 1 change places after each step.
   The one at the end hears only the one that was at the end before, so it never learns of the others. A function
   thus has one value on all lists of labels that have two labels in common, and such lists link any list to any. *)
From Coq Require Import ZArith RelationClasses.
From Histree Require Import Adjacency.

(* The agent that is next to the end in the step from time t. Agent 1 - second t is at the end. *)
Fixpoint second t := match t with 0 => 1 | S t => 1 - second t end.

Lemma second_small t : second t <= 1.
Proof. destruct t; cbn [second]; lia. Qed.

Definition swapping t p q := (p + q =? 1) || (p =? second t) && (q =? 2) || (2 <=? p) && (q =? p + 1).

Definition label_in (labels : list label) p := nth p labels (Label false Z0).

Definition swapping_path labels := graph (length labels) (label_in labels) swapping.

Lemma swapping_path_labels labels : labels_of (swapping_path labels) = labels.
Proof.
  unfold swapping_path. rewrite graph_labels. induction labels as [|x labels IH]; [reflexivity|].
  cbn [length seq map]. rewrite <- seq_shift, map_map. f_equal. exact IH.
Qed.

Lemma swapping_path_ordinary labels : 3 <= length labels -> ordinary (swapping_path labels).
Proof.
  intros three. apply graph_ordinary. intros t. exists 0, (fun p => p). intros p small other.
  pose proof (second_small t). unfold adjacent, swapping.
  destruct (Nat.eq_dec p 2); [exists (second t)|exists (p - 1)]; lia.
Qed.

Section Memoryless.
  Context {Output : Type} (P : protocol Output) (forgets : memoryless P).

  (* The state of agent "second t" at time t, if the first two agents have the labels a and b. *)
  Fixpoint relayed (a b : label) t : state P :=
    match t with
    | 0 => initial P b
    | S t => receive P (label_in [a; b] (1 - second t)) 1 (initial P a)
        [send P (label_in [a; b] (second t)) 2 (relayed a b t)]
    end.

  Lemma end_ignores_the_rest a b rest r : rest <> [] -> is_clean_run P (swapping_path (a :: b :: rest)) r ->
    forall t, r t (second t) = relayed a b t.
  Proof.
    intros more [run clean]. assert (three : 3 <= length (a :: b :: rest)) by now destruct rest; cbn; [|lia].
    induction t as [|t IH]; [rewrite clean by (cbn; lia); now destruct b|].
    pose proof (second_small t) as small. cbn [second relayed].
    rewrite (step_with_equal_messages _ _ _ P r t _ [second t]
      (send P (label_in [a; b] (second t)) 2 (relayed a b t)) run).
    - rewrite (forgets _ _ _ (initial P a)). now destruct (second t).
    - lia.
    - apply one_neighbour. unfold adjacent, swapping. lia.
    - intros p [<-|[]]. rewrite (graph_sent _ _ _ P t _ _ [1 - second t; 2]), IH.
      + now destruct (second t) as [|[|]]; [| |lia].
      + apply two_neighbours; unfold adjacent, swapping; lia.
  Qed.

  Variables (l : nat) (sizes : nat -> Prop) (inputs : Z -> Prop).
  Context (same : Output -> Output -> Prop) {equivalence : Equivalence same}.
  Variable f : list label -> Output.
  Hypotheses (any_order : symmetric same f) (computes : stabilizes_on l sizes inputs same P f).
  Notation promised := (promised l sizes inputs).

  Lemma end_outputs_the_value a b rest : promised (a :: b :: rest) ->
    exists T, forall t, T <= t -> exists x, output P (relayed a b t) = Some x /\ same (f (a :: b :: rest)) x.
  Proof.
    intros promise. pose proof (proj1 promise) as three. set (G := swapping_path (a :: b :: rest)).
    pose proof (clean_run_exists P G) as run. eapply computes in run as settles.
    - destruct settles as [T settled]. exists T. intros t late. unfold G in settled at 2.
      rewrite swapping_path_labels in settled. erewrite <- end_ignores_the_rest; [|..|exact run].
      + apply settled; [exact late|]. pose proof (second_small t). cbn. lia.
      + intros ->. cbn in three. lia.
    - now apply swapping_path_ordinary.
    - unfold G. now rewrite swapping_path_labels.
  Qed.

  Lemma two_labels_decide a b rest rest' : promised (a :: b :: rest) -> promised (a :: b :: rest') ->
    same (f (a :: b :: rest)) (f (a :: b :: rest')).
  Proof.
    intros [T one]%end_outputs_the_value [T' other]%end_outputs_the_value.
    destruct (one _ (Nat.le_max_l T T')) as (x & output_x & ->), (other _ (Nat.le_max_r T T')) as (y & output_y & ->).
    now replace y with x by congruence.
  Qed.

  Lemma promised_in_any_order labels labels' : Permutation labels labels' -> promised labels -> promised labels'.
  Proof.
    intros shuffled (three & known & leaders & all). unfold Impossibility.promised.
    rewrite <- (Permutation_length shuffled). repeat split; [easy..| |now rewrite <- shuffled].
    rewrite <- leaders, !count_sum. clear - shuffled. induction shuffled; cbn; lia.
  Qed.

  (* These lists keep the promise and have the same value. *)
  Definition linked labels labels' := promised labels -> promised labels' /\ same (f labels) (f labels').

  Lemma linked_trans u v w : linked u v -> linked v w -> linked u w.
  Proof. intros one other [[]%other ->]%one. now split. Qed.

  Lemma reorder labels labels' : Permutation labels labels' -> linked labels labels'.
  Proof. split; [eapply promised_in_any_order|apply any_order]; eassumption. Qed.

  Section OneInput.
    Variable x : Z.
    Hypothesis possible : inputs x.
    Let reset (a : label) := Label (leads a) x.

    Lemma reset_one a rest : linked (a :: rest) (reset a :: rest).
    Proof.
      intros promise. assert (promise' : promised (reset a :: rest)).
      { destruct promise as (? & ? & leaders & all%Forall_inv_tail). repeat split; auto.
        now rewrite count_sum in *. }
      split; [exact promise'|]. destruct rest as [|b [|c rest]]; try (destruct promise; cbn in *; lia).
      destruct (reorder _ _ (Permutation_middle [b; c] rest a) promise) as [? ->].
      destruct (reorder _ _ (Permutation_middle [b; c] rest (reset a)) promise') as [? ->].
      now apply two_labels_decide.
    Qed.

    Lemma reset_all labels : forall done, linked (labels ++ done) (map reset labels ++ done).
    Proof.
      induction labels as [|a labels IH]; intros done; [now apply reorder|].
      eapply linked_trans; [apply reset_one|]. eapply linked_trans; [apply reorder, Permutation_middle|].
      eapply linked_trans; [apply IH|]. apply reorder. symmetry. apply Permutation_middle.
    Qed.

    Lemma leaders_first labels : exists others,
      linked labels (repeat (Label true x) (count labels leads) ++ repeat (Label false x) others).
    Proof.
      exists (count labels (fun a => negb (leads a))).
      eapply linked_trans; [rewrite <- (app_nil_r labels) at 1; apply reset_all|]. apply reorder.
      rewrite app_nil_r, !count_sum. induction labels as [|[[] y] labels IH]; cbn; [easy|now constructor|].
      now apply Permutation_cons_app.
    Qed.
  End OneInput.

  Lemma constant labels labels' : promised labels -> promised labels' -> same (f labels) (f labels').
  Proof.
    intros promise promise'. assert (exists x, inputs x) as [x possible].
    { destruct promise as (three & _ & _ & all), labels; [cbn in three; lia|]. apply Forall_inv in all. eauto. }
    destruct (leaders_first x possible labels) as [k [sorted ->]]; [exact promise|].
    destruct (leaders_first x possible labels') as [k' [sorted' ->]]; [exact promise'|].
    replace (count labels' leads) with (count labels leads) in * by (unfold Impossibility.promised in *; lia).
    pose proof (proj1 sorted) as three. pose proof (proj1 sorted') as three'.
    rewrite app_length, !repeat_length in three, three'.
    destruct (count labels leads) as [|[|many]]; [| |now apply two_labels_decide];
      (destruct k as [|[|k]], k' as [|[|k']]; try lia; now apply two_labels_decide).
  Qed.
End Memoryless.

Theorem memoryless_is_constant : theorem_memoryless.
Proof. intros l sizes inputs Output same P f ? ? ? ?. now apply (constant P). Qed.

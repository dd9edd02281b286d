(* Agents with the same view can make the same moves. *)
From Histree Require Import Guesses.

Section Marks.
  Context {T k : nat} {s : nat -> agent -> mark} (Marks : forall t, respects (E t) (s t)) (Hk : k <= T).

  Lemma weight_respects a d t : respects (E t) (weight T a s d t).
  Proof. intros u v e. destruct d; simpl; now rewrite (Marks _ _ _ e), ?(children_respects e). Qed.
  Lemma known_respects a d t : respects (E t) (known T a s d t).
  Proof. intros u v e. destruct d; simpl; now rewrite (Marks _ _ _ e), ?(children_respects e). Qed.

  Context {a b : agent} (same : E T a b = true).
  Let back : E T b a = true. Proof. now rewrite alike_sym. Qed.

  Lemma same_weight d : forall t v, t + d <= T -> weight T b s d t v = weight T a s d t v.
  Proof.
    induction d as [|d IH]; intros t v L; simpl; auto. f_equal. erewrite sum_ext by (intros; apply IH; lia).
    apply (same_children same); auto using weight_respects. lia.
  Qed.
  Lemma same_known d : forall t v, t + d <= T -> known T b s d t v = known T a s d t v.
  Proof.
    induction d as [|d IH]; intros t v L; simpl; auto. erewrite sum_ext by (intros; apply IH; lia).
    rewrite (same_children same (v := v)); auto using known_respects. lia.
  Qed.
  Lemma same_child {t u v c} : t < T -> E t u v = true -> In c (children T b t v) ->
    exists c', In c' (children T a t u) /\ E (S t) c' c = true.
  Proof.
    intros L e [(c' & I & cc)%(same_node same) vc]%in_children; auto. exists c'.
    now rewrite in_children, (alike_left e), (alike_left vc), (alike_parent cc), alike_sym.
  Qed.
  Lemma same_cut d : forall t u v, t + d <= T -> E t u v = true -> cut T a s d t u -> cut T b s d t v.
  Proof.
    induction d as [|d IH]; intros t u v L e; simpl; rewrite (Marks _ _ _ e); auto. intros [|[Some Cut]]; auto.
    right. split.
    - rewrite <- length_zero_iff_nil, length_sum in *. rewrite <- (children_respects e), (same_children same (v := u)); auto; easy || lia.
    - intros c (c' & I & cc)%(same_child (u := u)); auto; [|lia]. apply (IH _ c'); auto. lia.
  Qed.
  Lemma same_explained d t u v : S t + d <= T -> E t u v = true -> explained T a s d t u -> explained T b s d t v.
  Proof.
    unfold explained. intros L e. rewrite (Marks _ _ _ e), (children_respects e). intros ->. f_equal. symmetry.
    erewrite sum_ext by (intros; now apply same_known). apply (same_children same); auto using known_respects. lia.
  Qed.
  Lemma same_heavy t u v : t <= k -> E t u v = true -> heavy T a k s t u <-> heavy T b k s t v.
  Proof. intros L e. unfold heavy. now rewrite (Marks _ _ _ e), same_weight, (weight_respects _ _ _ _ _ e) by lia. Qed.

  Lemma same_move t v m : may_mark T a k s t v m -> exists v', E t v v' = true /\ may_mark T b k s t v' m.
  Proof.
    destruct 1 as [t u v L Iu Iv X R M Spread total|t v g L Iv M H Light|t d v L Iv X M];
      apply (same_node back) in Iv as (v' & Iv & ev); try lia; exists v'; split; auto; rewrite (Marks _ _ _ ev) in M.
    - apply (same_node back) in Iu as (u' & Iu & eu); [|lia]. rewrite (red_left _ eu), (red_right _ ev) in *.
      replace total with (sum (children T b t u') (fun c => known T b s 0 (S t) c * red t v' c)).
      + apply make_guess; auto; [apply (same_explained _ _ u); auto; lia|].
        intros c (c' & I & cc)%(same_child (u := v)); auto; [|lia]. rewrite <- (Marks _ _ _ cc). auto.
      + rewrite <- (children_respects eu), (same_children same (v := u)); [|lia|auto|].
        * apply sum_ext. intros. now rewrite (red_left _ (alike_parent ev)).
        * intros x y e. now rewrite (known_respects _ _ _ _ _ e), (red_right _ e).
    - apply count_deepest_heavy; auto; [now apply (same_heavy t v)|].
      intros t' x Lt (y & Iy & xy)%(same_node same) e; [|lia]. rewrite <- (same_heavy t' y) by (lia || now rewrite alike_sym).
      apply Light; auto. rewrite (alike_left ev), (alike_left e). apply (alike_earlier t xy). lia.
    - rewrite (known_respects _ _ _ _ _ ev), <- same_known by lia. apply count_by_equation_1; auto.
      apply (same_explained _ _ v); auto. lia.
  Qed.
  Lemma same_confirmed n' : confirmed T a k s n' -> confirmed T b k s n'.
  Proof.
    intros (d & L & Cut & N & Wait). exists d. repeat split; auto.
    - intros v (u & I & e)%(same_node same); [|lia]. apply (same_cut d 0 u); auto; [lia|now rewrite alike_sym].
    - erewrite sum_ext by (intros; apply same_known; lia). rewrite (same_sum same); auto using known_respects. lia.
  Qed.
End Marks.

Lemma guessing_algorithm : algorithm Late by_guessing.
Proof.
  intros T a b x same (k & i & s & n' & L & R & Confirmed & X). exists k, i, s, n'. split; auto. split.
  - clear Confirmed. induction R as [|i s t v m s' R IH May New]; [constructor|].
    destruct (same_move (marks_respect R) L same t v m May) as (v' & e & May').
    apply (move T b k i s t v' m); auto. intros. now rewrite New, (alike_left e).
  - split; auto. now apply (same_confirmed (marks_respect R) L same).
Qed.

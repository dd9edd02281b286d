(* In a connected step some link leaves every proper set of agents. So news reaches one more agent in each step,
   until all have it. *)
From Coq Require Import Relations.
From Histree Require Export Sums PairCounting.

Lemma in_names n p : In p (seq 0 n) <-> p < n.
Proof. rewrite in_seq. lia. Qed.

Lemma links_positive G t p q : 0 < links G t p q <-> In q (receivers G t p).
Proof.
  unfold links. rewrite count_pos. split.
  - now intros (x & listed & ->%Nat.eqb_eq).
  - exists q. auto using Nat.eqb_refl.
Qed.

Lemma link_leaves G t (inside : nat -> bool) p q :
  connected G -> p < size G -> q < size G -> inside p = true -> inside q = false ->
  exists x y, x < size G /\ y < size G /\ inside x = true /\ inside y = false /\ 0 < links G t x y.
Proof.
  intros C Hp Hq. pose proof (proj2 (C t p Hp) q Hq) as path. apply clos_rt_rt1n in path.
  induction path as [|p m q link path IH]; intros p_in q_out; [congruence|].
  pose proof (proj1 (C t p Hp) m link) as Hm. destruct (inside m) eqn:m_in; [now apply IH|].
  exists p, m. now rewrite links_positive.
Qed.

Lemma informs_step G t k p q : informs G t (S k) p q = true <->
  exists m, m < size G /\ informs G t k p m = true /\ (m = q \/ 0 < links G (t + k) m q).
Proof.
  cbn [informs]. rewrite existsb_exists.
  split; intros (m & H); exists m; now rewrite in_names, andb_true_iff, orb_true_iff, Nat.eqb_eq, Nat.ltb_lt in *.
Qed.

Lemma informs_itself G t k p : p < size G -> informs G t k p p = true.
Proof. intros Hp. induction k; [apply Nat.eqb_refl|apply informs_step; eauto]. Qed.

Lemma news_spreads G t k p : connected G -> p < size G ->
  Nat.min (S k) (size G) <= count (seq 0 (size G)) (informs G t k p).
Proof.
  intros C Hp. induction k as [|k IH].
  - enough (0 < count (seq 0 (size G)) (informs G t 0 p)) by lia.
    apply count_pos. exists p. now rewrite in_names, informs_itself.
  - rewrite count_sum in *.
    assert (kept : forall q, In q (seq 0 (size G)) -> informs G t k p q <= informs G t (S k) p q).
    { intros q Hq%in_names. destruct (informs G t k p q) eqn:told; [|apply Nat.le_0_l].
      now rewrite (proj2 (informs_step G t k p q)) by eauto. }
    pose proof (sum_le _ _ _ kept) as grows.
    destruct (le_lt_dec (size G) (sum (seq 0 (size G)) (fun q => informs G t k p q))) as [|few]; [lia|].
    destruct (sum_lt (seq 0 (size G)) (fun q => informs G t k p q) (fun _ => 1)) as (q & Hq%in_names & untold).
    { now rewrite <- length_sum, seq_length. }
    destruct (link_leaves G (t + k) (informs G t k p) p q) as (x & y & Hx & Hy%in_names & x_in & y_out & link);
      auto using informs_itself.
    { destruct (informs G t k p q); [simpl in untold; lia|reflexivity]. }
    pose proof (sum_gap _ _ _ y 1 kept Hy) as gap. cbv beta in gap.
    rewrite y_out, (proj2 (informs_step G t k p y)) in gap by eauto. specialize (gap (le_n 1)). lia.
Qed.

Theorem dynamic_diameter : theorem_dynamic_diameter.
Proof.
  intros d G C large t p q Hp Hq. apply (count_tight (seq 0 (size G)) _ (fun _ => true)); auto.
  - rewrite count_all, seq_length. pose proof (news_spreads G t d p C Hp). lia.
  - now apply in_names.
Qed.

Lemma diameter_positive d G : 2 <= size G -> dynamic_diameter_at_most d G -> 0 < d.
Proof. intros two D. destruct d; [|lia]. discriminate (D 0 0 1); lia. Qed.

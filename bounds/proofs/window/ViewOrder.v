(* The order of views is total. So sorting gives one form to each multiset of views, and to each level. *)
From Coq Require Export QArith.
From Histree Require Export Runs SlidingWindow.
Open Scope nat_scope.

(* What makes a comparison a total order, with its first argument fixed, for the sake of induction. *)
Record orders {X} (cmp : X -> X -> comparison) (x : X) : Prop := {
  same_iff : forall y, cmp x y = Eq <-> x = y;
  opposite : forall y, cmp y x = CompOpp (cmp x y);
  less_trans : forall y z, cmp x y = Lt -> cmp y z = Lt -> cmp x z = Lt
}.

Lemma Z_orders x : orders Z.compare x.
Proof.
  split; [apply Z.compare_eq_iff | intros; apply Z.compare_antisym | apply Z.lt_trans].
Qed.

Lemma and_then_Eq c d : (c and_then d) = Eq <-> c = Eq /\ d = Eq.
Proof. destruct c; intuition discriminate. Qed.

Lemma and_then_trans {X} (cmp : X -> X -> comparison) x y z a b c :
  orders cmp x -> (a = Lt -> b = Lt -> c = Lt) ->
  (cmp x y and_then a) = Lt -> (cmp y z and_then b) = Lt -> (cmp y z = Eq -> y = z) -> (cmp x z and_then c) = Lt.
Proof.
  intros O rest first second same. destruct (cmp x y) eqn:xy; try easy.
  - apply O in xy as <-. destruct (cmp x z); auto.
  - destruct (cmp y z) eqn:yz; try easy; [now rewrite <- same, xy | now rewrite (less_trans _ _ O y z)].
Qed.

Lemma labels_orders a : orders compare_labels a.
Proof.
  unfold compare_labels. destruct a as [[] x]; split; intros [[] y]; try intros [[] z]; simpl; try easy;
    try apply Z_orders; rewrite Z.compare_eq_iff; split; congruence.
Qed.

Section Lists.
  Context {X : Type} (cmp : X -> X -> comparison).

  Lemma lists_same l : Forall (fun x => forall y, cmp x y = Eq <-> x = y) l ->
    forall m, compare_lists cmp l m = Eq <-> l = m.
  Proof.
    induction 1 as [|x l same _ IH]; intros [|y m]; simpl; try easy.
    rewrite and_then_Eq, same, IH. intuition congruence.
  Qed.

  Lemma lists_orders l : (forall x y, cmp x y = Eq <-> x = y) -> Forall (orders cmp) l -> orders (compare_lists cmp) l.
  Proof.
    intros same all. split; [apply lists_same, Forall_forall; auto| |]; induction all as [|x l O _ IH].
    - now intros [].
    - intros [|y m]; simpl; auto. rewrite (opposite _ _ O), IH. now destruct (cmp x y).
    - now intros [] [].
    - intros [|y m] [|z k]; simpl; try easy. intros first second.
      apply (and_then_trans cmp x y z _ _ _ O (IH m k) first second), same.
  Qed.
End Lists.

Lemma view_induction (P : view -> Prop) :
  (forall l, P (First l)) -> (forall l p others, P p -> Forall P others -> P (Later l p others)) -> forall v, P v.
Proof.
  intros first later. fix IH 1. intros [l|l p others]; [apply first|apply later; [apply IH|]].
  induction others; constructor; auto.
Qed.

Lemma compare_same u : forall v, compare u v = Eq <-> u = v.
Proof.
  induction u as [a|a p l IHp IHl] using view_induction; intros [b|b q m]; cbn [compare]; try easy;
    rewrite ?and_then_Eq, (same_iff _ _ (labels_orders a)), ?IHp, ?(lists_same _ _ IHl); intuition congruence.
Qed.

Lemma compare_orders u : orders compare u.
Proof.
  induction u as [a|a p l IHp IHl] using view_induction; pose proof (labels_orders a) as Oa.
  - split; [apply compare_same|intros []|intros [] []]; try easy; apply Oa.
  - apply (lists_orders _ _ compare_same) in IHl. split; [apply compare_same| |].
    + intros [|b q m]; cbn [compare]; auto. rewrite (opposite _ _ Oa), (opposite _ _ IHp), (opposite _ _ IHl).
      now destruct (compare_labels a b), (compare p q).
    + intros [|b q m] [|c r k]; cbn [compare]; try easy. intros first second.
      refine (and_then_trans compare_labels a b c _ _ _ Oa _ first second _); [|apply labels_orders].
      intros first' second'.
      apply (and_then_trans compare p q r _ _ _ IHp (less_trans _ _ IHl m k) first' second'), compare_same.
Qed.

Lemma equal_iff u v : equal u v = true <-> u = v.
Proof. rewrite <- compare_same. unfold equal. now destruct (compare u v). Qed.

Lemma equal_spec u v : reflect (u = v) (equal u v).
Proof. apply iff_reflect. symmetry. apply equal_iff. Qed.

Lemma equal_refl v : equal v v = true.
Proof. now apply equal_iff. Qed.

Lemma same_levels L L' : compare_lists compare L L' = Eq <-> L = L'.
Proof. apply lists_same, Forall_forall. intros. apply compare_same. Qed.

Lemma insert_commutes u v l : insert u (insert v l) = insert v (insert u l).
Proof.
  assert (ordered : forall u v, compare u v = Lt -> insert u (insert v l) = insert v (insert u l)).
  { clear u v. intros u v uv. pose proof (opposite _ _ (compare_orders u) v) as vu. rewrite uv in vu.
    induction l as [|x l IH]; simpl; [now rewrite uv, vu|].
    destruct (compare v x) eqn:vx.
    - apply compare_same in vx as <-. rewrite uv. simpl. now rewrite uv, vu, (proj2 (compare_same v v)).
    - rewrite (less_trans _ _ (compare_orders u) v x) by auto. simpl. now rewrite uv, vu, vx.
    - simpl. destruct (compare u x); simpl; now rewrite ?vu, ?vx, ?IH. }
  destruct (compare u v) eqn:uv; [now apply compare_same in uv as ->|auto|].
  symmetry. apply ordered. now rewrite (opposite _ _ (compare_orders u)), uv.
Qed.

Lemma sort_canonical l m : Permutation l m -> sort l = sort m.
Proof. induction 1; simpl; try congruence. apply insert_commutes. Qed.

Lemma sort_permutes l : Permutation (sort l) l.
Proof.
  induction l as [|v l IH]; simpl; auto. rewrite <- IH at 2. clear IH.
  induction (sort l) as [|u m IH]; simpl; auto. destruct (compare v u); auto. rewrite IH. constructor.
Qed.

Lemma in_sort v l : In v (sort l) <-> In v l.
Proof. now rewrite sort_permutes. Qed.

Lemma sort_map_sort (f : view -> view) l : sort (map f (sort l)) = sort (map f l).
Proof. apply sort_canonical, Permutation_map, sort_permutes. Qed.

Lemma occurs_iff v l : existsb (equal v) l = true <-> In v l.
Proof.
  rewrite existsb_exists. split; [now intros (u & I & ->%equal_iff)|]. exists v. auto using equal_refl.
Qed.

Lemma in_distinct v l : In v (distinct equal l) <-> In v l.
Proof.
  induction l as [|u l IH]; simpl; [easy|]. rewrite in_app_iff, IH.
  destruct (existsb (equal u) l) eqn:occurs; simpl; [apply occurs_iff in occurs|]; intuition congruence.
Qed.

Lemma distinct_NoDup l : NoDup (distinct equal l).
Proof.
  induction l as [|u l IH]; simpl; [constructor|]. destruct (existsb (equal u) l) eqn:occurs; auto.
  constructor; auto. rewrite in_distinct, <- occurs_iff. congruence.
Qed.

Lemma in_level_of v l : In v (level_of l) <-> In v l.
Proof. unfold level_of. now rewrite in_sort, in_distinct. Qed.

Lemma level_NoDup l : NoDup (level_of l).
Proof. unfold level_of. rewrite sort_permutes. apply distinct_NoDup. Qed.

Lemma level_canonical l m : (forall v, In v l <-> In v m) -> level_of l = level_of m.
Proof.
  intros same. apply sort_canonical, NoDup_Permutation; try apply distinct_NoDup.
  intros v. now rewrite !in_distinct.
Qed.
